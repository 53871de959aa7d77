import { isObject } from '../json-types.js';
import { follow } from '../schema/follow.js';
import type { JsonSchema } from '../schema/types.js';

const FORMATS = new Set([
  'date-time',
  'time',
  'date',
  'duration',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'uuid',
]);
const DROPPED = new Set(['$schema', '$id', 'id', '$comment', '$anchor', '$ref', '$defs', 'definitions']);
const UNIONS = ['allOf', 'anyOf', 'oneOf'];
const SUBSCHEMAS = new Set([
  ...UNIONS,
  'items',
  'prefixItems',
  'additionalItems',
  'additionalProperties',
  'contains',
  'propertyNames',
  'not',
  'if',
  'then',
  'else',
]);
const SUBSCHEMA_MAPS = new Set(['properties', 'patternProperties', 'dependentSchemas']);
const MAX_INLINED = 500;
const MAX_DEPTH = 64;

/**
 * A copy of an input schema that model APIs accept: references are inlined, unknown formats go, every
 * object has `properties` and every array `items`, and the root is a plain object.
 */
export function adaptSchema(root: JsonSchema): JsonSchema {
  let inlined = 0;

  function adapt(schema: unknown, ancestors: readonly unknown[]): unknown {
    if (Array.isArray(schema)) return schema.map((member) => adapt(member, ancestors));
    if (!isObject(schema)) return schema;
    if (ancestors.includes(schema) || ancestors.length > MAX_DEPTH) return outline(schema);

    const inner = (child: unknown) => adapt(child, [...ancestors, schema]);
    const target = typeof schema.$ref === 'string' ? follow(root, schema.$ref) : undefined;
    const base = target && (++inlined > MAX_INLINED ? outline(target) : inner(target));
    const keywords = Object.entries(schema)
      .filter(([key, value]) => !DROPPED.has(key) && (key !== 'format' || FORMATS.has(String(value))))
      .map(([key, value]) => {
        if (SUBSCHEMAS.has(key)) return [key, inner(value)];
        if (!SUBSCHEMA_MAPS.has(key) || !isObject(value)) return [key, value];
        return [key, Object.fromEntries(Object.entries(value).map(([name, child]) => [name, inner(child)]))];
      });
    return complete({ ...Object(base), ...Object.fromEntries(keywords) });
  }

  return flattenRoot(Object(adapt(root, [])));
}

/** What is left of a schema where recursion or size cuts it off. */
function outline({ type }: JsonSchema): JsonSchema {
  return complete(type ? { type } : {});
}

function complete(schema: JsonSchema): JsonSchema {
  const types = [schema.type].flat();
  return {
    ...schema,
    ...(types.includes('object') && { properties: schema.properties ?? {} }),
    ...(types.includes('array') && { items: schema.items ?? {} }),
  };
}

/** Both providers refuse a union at the root, so its branches' properties are offered side by side. */
function flattenRoot({ allOf, anyOf, oneOf, ...root }: JsonSchema): JsonSchema {
  const branches = (union: unknown) => (Array.isArray(union) ? union.filter(isObject) : []);
  const certain = [...branches(allOf), root];
  const properties = [...branches(anyOf), ...branches(oneOf), ...certain].flatMap((part) =>
    Object.entries(part.properties ?? {}),
  );
  const required = [
    ...new Set(certain.flatMap((part) => (Array.isArray(part.required) ? part.required : []))),
  ];
  return {
    ...root,
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
  };
}

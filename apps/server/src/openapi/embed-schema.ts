import { isObject, type JsonSchema } from '@toolyard/toolkit';
import { Ajv2020 } from 'ajv/dist/2020.js';

type Node = Record<string, unknown>;

const HOLD_SCHEMAS = new Set([
  ...['items', 'prefixItems', 'additionalItems', 'unevaluatedItems', 'contains', 'contentSchema'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
  ...['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'],
]);
const NAME_SCHEMAS = new Set([
  'properties',
  'patternProperties',
  'dependentSchemas',
  'dependencies',
  '$defs',
  'definitions',
]);
/** These would change what a reference means, or clash with another tool's. */
const DROPPED = new Set([
  '$schema',
  '$id',
  'id',
  '$anchor',
  '$dynamicAnchor',
  '$dynamicRef',
  '$recursiveAnchor',
  '$recursiveRef',
]);

const ajv = new Ajv2020({ strict: false, validateFormats: false });

/**
 * A tool's schema as 2020-12, for the place `pointer` in a document. A reference that leads nowhere inside it is
 * dropped, and a schema that is still not valid becomes "any object", so that it spoils no other tool's entry.
 */
export function embedSchema(schema: JsonSchema, pointer: string): JsonSchema {
  try {
    const referring: Node[] = [];
    const root = Object(convert(schema, referring));
    for (const node of referring) {
      if (leadsSomewhere(root, String(node.$ref))) node.$ref = pointer + String(node.$ref).slice(1);
      else delete node.$ref;
    }
    if (ajv.validateSchema(root)) return root;
  } catch {
    // It is nested too deeply, or a reference is not even well encoded.
  }
  return { type: 'object' };
}

function convert(value: unknown, referring: Node[]): unknown {
  if (Array.isArray(value)) return value.map((item) => convert(item, referring));
  if (!isObject(value)) return value;
  const child = (key: string, held: unknown) => {
    if (HOLD_SCHEMAS.has(key)) return convert(held, referring);
    if (!NAME_SCHEMAS.has(key) || !isObject(held)) return held;
    return Object.fromEntries(Object.entries(held).map(([name, one]) => [name, convert(one, referring)]));
  };
  const kept = Object.entries(value).filter(([key]) => !DROPPED.has(key));
  const node = modernise(Object.fromEntries(kept.map(([key, held]) => [key, child(key, held)])));
  if ('$ref' in node) referring.push(node);
  return node;
}

/** Respells what the earlier drafts wrote in another way. */
function modernise({ additionalItems, ...node }: Node): Node {
  if (Array.isArray(node.items)) Object.assign(node, { prefixItems: node.items, items: additionalItems });
  if (typeof node.required === 'boolean') delete node.required;
  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (typeof node[exclusive] === 'boolean') node[exclusive] = node[exclusive] ? node[bound] : undefined;
  }
  return node;
}

function leadsSomewhere(root: Node, reference: string): boolean {
  if (!/^#(\/|$)/.test(reference)) return false;
  let target: unknown = root;
  for (const step of decodeURIComponent(reference).split('/').slice(1)) {
    const key = step.replaceAll('~1', '/').replaceAll('~0', '~');
    target = Object.hasOwn(Object(target), key) ? Object(target)[key] : undefined;
  }
  return isObject(target);
}

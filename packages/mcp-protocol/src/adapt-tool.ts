import { isStateless } from './revisions.js';
import type { McpTool } from './types/server.js';

/**
 * A tool's definition as a client of `revision` can take it. The official clients reject a whole list for
 * one malformed member, so what they would trip on is mended or left out. All else is kept.
 */
export function adaptTool(tool: McpTool, revision: string): McpTool {
  const { inputSchema, outputSchema, description, title, annotations, ...rest } = tool;
  const isUsable =
    outputSchema && (isStateless(revision) || outputSchema.type === 'object') && compiles(outputSchema);
  return {
    ...rest,
    ...(typeof title === 'string' && { title }),
    ...(typeof description === 'string' && { description }),
    ...(isRecord(annotations) && { annotations: withoutNulls(annotations) }),
    inputSchema: objectSchema(inputSchema),
    ...(isUsable && {
      outputSchema: outputSchema.type === 'object' ? objectSchema(outputSchema) : outputSchema,
    }),
  };
}

function objectSchema(schema: unknown): Record<string, unknown> {
  const { properties, required, ...rest } = isRecord(schema)
    ? schema
    : { properties: undefined, required: undefined };
  const asSchema = (value: unknown) => (isRecord(value) ? value : value === false ? { not: {} } : {});
  return {
    ...rest,
    type: 'object',
    ...(isRecord(properties) && {
      properties: Object.fromEntries(
        Object.entries(properties).map(([name, value]) => [name, asSchema(value)]),
      ),
    }),
    ...(Array.isArray(required) && { required: required.filter((name) => typeof name === 'string') }),
  };
}

/** Whether a schema is free of the usual reasons why a JavaScript client cannot compile it. */
function compiles(root: object): boolean {
  const pending: unknown[] = [root];
  for (const node of pending) {
    if (typeof node !== 'object' || node === null) continue;
    const { $ref, pattern, exclusiveMinimum, exclusiveMaximum }: Record<string, unknown> = { ...node };
    if (typeof $ref === 'string' && !resolves(root, $ref)) return false;
    if (typeof pattern === 'string' && !isJavaScriptPattern(pattern)) return false;
    if (typeof exclusiveMinimum === 'boolean' || typeof exclusiveMaximum === 'boolean') return false;
    for (const child of Object.values(node)) pending.push(child);
  }
  return true;
}

function resolves(root: object, reference: string): boolean {
  const [base = '', ...steps] = reference.split('/');
  const step = (node: unknown, key: string) => Object(node)[key.replaceAll('~1', '/').replaceAll('~0', '~')];
  return base.startsWith('#') && steps.reduce(step, root) !== undefined;
}

function isJavaScriptPattern(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern, 'u'));
  } catch {
    return false;
  }
}

function withoutNulls(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== null));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

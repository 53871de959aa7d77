import { type JsonSchema, schema as s } from '@toolyard/toolkit';

export const schemaPointer = (name: string) => `#/components/schemas/${name}`;
export const schemaRef = (name: string): JsonSchema => ({ $ref: schemaPointer(name) });
export const json = (schema: JsonSchema) => ({ 'application/json': { schema } });

export const SCHEMAS: Record<string, JsonSchema> = {
  Error: s.object({
    code: s.string('Stable, in snake_case.'),
    message: s.string(),
    hint: s.string('What to do about it.'),
    details: s.optional({ type: 'object' }),
  }),
  Envelope: s.object({
    success: s.boolean(),
    tool: s.string(),
    data: { description: 'What the tool gave. For an MCP tool, its MCP result.' },
    error: { anyOf: [schemaRef('Error'), { type: 'null' }] },
    meta: s.object({
      status: s.choice(['success', 'error', 'timeout', 'cancelled', 'refused']),
      decision: s.optional(s.string()),
      dryRun: s.optional(s.boolean()),
    }),
    durationMs: s.number(),
  }),
};

export const PARAMETERS = {
  force: { name: 'force', in: 'query', schema: s.boolean('Skips trust and policy. For the owner only.') },
  dryRun: { name: 'dryRun', in: 'query', schema: s.boolean('Makes every check, and changes nothing.') },
  timeoutMs: { name: 'timeoutMs', in: 'query', schema: s.integer('The longest silence.', { minimum: 1 }) },
  project: { name: 'Toolyard-Project', in: 'header', schema: s.string('The folder of the project.') },
};

/** What every route that calls a tool takes. */
export const CALL_PARAMETERS = Object.keys(PARAMETERS).map((name) => ({
  $ref: `#/components/parameters/${name}`,
}));

export const RESPONSES = {
  Failure: { description: 'The request was refused, or never ran.', content: json(schemaRef('Error')) },
  Called: { description: 'The tool ran. `success` says how it ended.', content: json(schemaRef('Envelope')) },
};

export const FAILURE = { default: { $ref: '#/components/responses/Failure' } };
export const CALLED = { 200: { $ref: '#/components/responses/Called' }, ...FAILURE };

import { expect, test } from 'vitest';
import { adaptTool } from './index.js';

const adapt = (fields: object, revision = '2025-11-25') =>
  adaptTool({ name: 'tool', inputSchema: { type: 'object' }, ...fields }, revision);
const holding = (value: object) => ({ type: 'object', properties: { value }, $defs: { 'a/b': {} } });

test('a sound tool is unchanged, unknown fields and all', () => {
  const tool = {
    name: 'tool',
    title: 'Tool',
    inputSchema: { ...holding({ pattern: '(?P<python>.)' }), required: ['value'] },
    outputSchema: holding({ $ref: '#/$defs/a~1b' }),
    annotations: { readOnlyHint: true },
    'x-price': 3,
  };
  expect(adapt(tool)).toEqual(tool);
});

test('what would have a client reject the whole list is mended or left out', () => {
  const inputSchema = { properties: { any: true, none: false }, required: ['any', 3] };
  expect(adapt({ inputSchema, title: 1, description: null, annotations: { title: null } })).toEqual({
    name: 'tool',
    annotations: {},
    inputSchema: { type: 'object', properties: { any: {}, none: { not: {} } }, required: ['any'] },
  });
  expect(adapt({ inputSchema: undefined }).inputSchema).toEqual({ type: 'object' });
});

test.each([
  { $ref: '#/$defs/gone' },
  { $ref: 'https://schemas.test/thing' },
  { pattern: '(?P<python>.)' },
  { minimum: 0, exclusiveMinimum: true },
])('an output schema with %j, which a client could not compile, is left out', (value) => {
  expect(adapt({ outputSchema: holding(value) })).not.toHaveProperty('outputSchema');
});

test('only a stateless client gets an output schema that is not of an object', () => {
  const outputSchema = { type: 'array' };
  expect(adapt({ outputSchema })).not.toHaveProperty('outputSchema');
  expect(adapt({ outputSchema }, '2026-07-28').outputSchema).toEqual(outputSchema);
});

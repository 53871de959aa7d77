import { expect, test } from 'vitest';
import { toAnthropicTool, toOpenAiTool } from './function-schemas.js';

const info = (inputSchema) => ({ longName: 'mcp__a__b', description: 'B.', inputSchema });

test('the copy is adapted, and the original stays', () => {
  const original = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      tree: { $ref: '#/$defs/node', description: 'The root.' },
      id: { type: 'integer', format: 'int64' },
      format: { type: 'string', format: 'date', default: { $ref: 'data' } },
      remote: { $ref: 'https://example.com/s.json' },
      list: { type: 'array' },
    },
    $defs: { node: { type: 'object', properties: { next: { $ref: '#/$defs/node' } } } },
  };
  const before = structuredClone(original);
  const parameters = {
    type: 'object',
    properties: {
      tree: {
        type: 'object',
        description: 'The root.',
        properties: { next: { type: 'object', properties: {} } },
      },
      id: { type: 'integer' },
      format: { type: 'string', format: 'date', default: { $ref: 'data' } },
      remote: {},
      list: { type: 'array', items: {} },
    },
  };
  const named = { name: 'mcp__a__b', description: 'B.' };
  expect(toOpenAiTool(info(original))).toEqual({ type: 'function', function: { ...named, parameters } });
  expect(toAnthropicTool(info(original))).toEqual({ ...named, input_schema: parameters });
  expect(original).toEqual(before);
});

test('a union at the root becomes one object', () => {
  const branch = (name) => ({ properties: { [name]: { type: 'string' } }, required: [name] });
  expect(
    toAnthropicTool(info({ anyOf: [branch('a'), branch('b')], allOf: [branch('c')] })).input_schema,
  ).toEqual({
    type: 'object',
    properties: { a: { type: 'string' }, b: { type: 'string' }, c: { type: 'string' } },
    required: ['c'],
  });
});

test('references that multiply are cut off', () => {
  const level = (n) => ({
    type: 'object',
    properties: { a: { $ref: `#/$defs/${n + 1}` }, b: { $ref: `#/$defs/${n + 1}` } },
  });
  const $defs = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [n, level(n)]));
  expect(JSON.stringify(toOpenAiTool(info({ ...level(-1), $defs }))).length).toBeLessThan(100_000);
});

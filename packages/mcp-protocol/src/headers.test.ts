import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  argumentHeaders,
  decodeHeaderValue,
  encodeHeaderValue,
  readHeaderParams,
  standardHeaders,
} from './index.js';

const marked = (name: unknown, type: unknown = 'string') => ({ type, 'x-mcp-header': name });

test('any text survives a header', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      const header = encodeHeaderValue(text);
      expect(header).toMatch(/^[ -~]*$/);
      expect(decodeHeaderValue(header.trim())).toBe(text);
    }),
    { examples: [[' padded '], ['=?base64?YQ==?='], ['line\nbreak']] },
  );
});

test.each(['=?base64?not base64?=', 'é'])('the header %s is malformed', (header) => {
  expect(decodeHeaderValue(header)).toBeUndefined();
});

test('a request repeats its name only if its method has one', () => {
  expect(standardHeaders('2026-07-28', 'resources/read', { uri: 'a:b' })).toEqual({
    'mcp-protocol-version': '2026-07-28',
    'mcp-method': 'resources/read',
    'mcp-name': 'a:b',
  });
  expect(standardHeaders('2026-07-28', 'tools/list', { name: 'a' })).not.toHaveProperty('mcp-name');
});

test('marked arguments are repeated at any depth, unless they are null or absent', () => {
  const inner = { properties: { size: marked('Size', ['integer', 'null']), on: marked('On', 'boolean') } };
  const { params } = Object(
    readHeaderParams({ properties: { zone: marked('Zone'), inner }, default: marked('No') }),
  );
  expect(argumentHeaders(params, { zone: 'é', inner: { size: 0, on: false } })).toEqual({
    'Mcp-Param-Zone': '=?base64?w6k=?=',
    'Mcp-Param-Size': '0',
    'Mcp-Param-On': 'false',
  });
  expect(argumentHeaders(params, { inner: { size: null } })).toEqual({});
});

test.each([
  [{ a: marked('two words') }, 'not a valid header name'],
  [{ a: marked('A', 'number') }, 'not on a string'],
  [{ a: { items: marked('A') } }, '"properties" alone'],
  [{ a: marked('Zone'), b: marked('zone') }, 'used twice'],
])('the properties %j make a tool invalid', (properties, problem) => {
  expect(readHeaderParams({ properties })).toEqual({ problem: expect.stringContaining(problem) });
});

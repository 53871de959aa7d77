import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { defineTool, Registry, schema } from '../index.js';

function call(input, args, foreign) {
  const tool = defineTool({
    name: 't',
    description: '',
    access: 'read',
    input,
    foreign,
    run: (value) => value,
  });
  return new Registry({ toolkits: [{ name: 'k', tools: [tool] }] }).call('k.t', args);
}
const holding = (value, root = {}) => ({ type: 'object', properties: { v: value }, ...root });

test('problems are named in plain words, without the values', async () => {
  const input = schema.object({
    path: schema.string(),
    mode: schema.choice(['a', 'b']),
    edits: schema.array(schema.object({ line: schema.integer() })),
    size: { anyOf: [{ type: 'integer' }, { type: 'null' }] },
  });
  const { error } = await call(input, { pth: 'x', mode: 'hunter2', edits: [{ line: 'hunter2' }], size: [] });
  expect(error.details.problems).toEqual([
    '"path" is required',
    '"pth" is not a known property (did you mean "path"?)',
    '"mode" must be one of "a","b"',
    '"edits[0].line" must be an integer, not a string',
    '"size" must be an integer, not an array, or "size" must be null, not an array',
  ]);
});

test.each([
  [
    'draft-04',
    holding({ type: 'integer' }, { $schema: 'http://json-schema.org/draft-04/schema#', id: 'x' }),
    1,
    'a',
  ],
  [
    'draft-07',
    holding({ items: [{ type: 'integer' }] }, { $schema: 'http://json-schema.org/draft-07/schema#' }),
    [1],
    ['a'],
  ],
  ['a tuple with no dialect', holding({ items: [{ type: 'integer' }] }), [1], ['a']],
  [
    '2020-12',
    holding(
      { prefixItems: [{ type: 'integer' }] },
      { $schema: 'https://json-schema.org/draft/2020-12/schema' },
    ),
    [1],
    ['a'],
  ],
  ['$defs', holding({ $ref: '#/$defs/n' }, { $defs: { n: { type: 'integer', format: 'int64' } } }), 1, 'a'],
  ['a plain pattern', holding({ pattern: '^[a-z]+$' }), 'abc', 'ABC'],
  ['$async', holding({ type: 'integer' }, { $async: true }), 1, 'a'],
])("another system's schema is checked: %s", async (_title, input, good, bad) => {
  expect(await call(input, { v: good }, {})).toMatchObject({ status: 'success' });
  expect(await call(input, { v: bad }, {})).toMatchObject({ error: { code: 'invalid_arguments' } });
});

test.each([
  ["Python's groups", holding({ pattern: '^(?P<n>\\d+)\\Z' }), '12'],
  ["Python's wider \\w", holding({ pattern: '^\\w+$' }), 'café'],
  ['an exponential pattern', holding({ pattern: '^(a+)+$' }), `${'a'.repeat(60)}!`],
  ["draft-04's exclusiveMinimum", holding({ minimum: 0, exclusiveMinimum: true }), 1],
  ['a type that does not exist', holding({ type: 'text' }), 'a'],
  ['a reference to itself', holding({}, { $ref: '#' }), 1],
  ['a default', holding({}, { properties: { other: { default: 1 } } }), 1],
])('what cannot be checked here goes on unchanged: %s', async (_title, input, v) => {
  expect((await call(input, { v }, {})).data).toEqual({ v });
});

test('a reference is never fetched', async () => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  const result = await call(
    holding({ $ref: `http://127.0.0.1:${server.address().port}/s.json` }),
    { v: 1 },
    {},
  );
  expect([result.status, requests]).toEqual(['success', 0]);
});

test("a tool's own broken schema is reported", async () => {
  expect(await call(holding({ type: 'text' }), {})).toMatchObject({ error: { code: 'invalid_schema' } });
});

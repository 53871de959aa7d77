import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createResolver, envSource, hasPlaceholder } from '../index.js';
import { parse } from './parse.js';

const PIECES = [
  '$',
  '${',
  '{',
  '}',
  ':-',
  ':',
  '%',
  'A',
  'B',
  'env:',
  'secret:',
  'file:',
  '/',
  ' ',
  '\n',
  '1',
];
const nearPlaceholders = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 20, size: 'max' });
const expand = (text: string, env = {}) => createResolver({ variables: [envSource(env)] }).expand(text);

test.each(['${A}', 'x ${A:-y}', '{env:A}', '${secret:a/b}', '${file:~/a}', '${/}', '$A', '%A%', '$${A}'])(
  '%j has a placeholder',
  (text) => expect(hasPlaceholder(text)).toBe(true),
);

test.each([
  '',
  '${}',
  '${1}',
  '${a.b}',
  '${A',
  '${ A }',
  '${A:+x}',
  '${command:pick}',
  '${file:0:3}',
  '$${a.b}',
  'pa$word',
  '100%A%',
  '{"env":"A"}',
  '{env:process.env}',
  '{file: name}',
  '{file:"a"}',
  '{file:a,line:1}',
])('%j is no known form and stays as it is', async (text) => {
  expect(hasPlaceholder(text)).toBe(false);
  expect(await expand(text, { A: 'a', word: 'w' })).toBe(text);
});

test('parsing loses no text', () => {
  fc.assert(
    fc.property(nearPlaceholders, fc.boolean(), (text, bare) => {
      fc.pre(!text.includes('$${'));
      const written = parse(text, { bare }).map((part) => (typeof part === 'string' ? part : part.text));
      expect(written.join('')).toBe(text);
    }),
    { numRuns: 2000 },
  );
});

test('text without a placeholder expands to itself', async () => {
  await fc.assert(
    fc.asyncProperty(nearPlaceholders, async (text) => {
      fc.pre(!hasPlaceholder(text));
      expect(await expand(text, { A: 'a' })).toBe(text);
    }),
  );
});

test('a resolved value is never expanded again', async () => {
  await fc.assert(
    fc.asyncProperty(nearPlaceholders, async (value) => {
      expect(await expand('${A}|${UNSET:-${A}}', { A: value, B: 'b' })).toBe(`${value}|${value}`);
    }),
  );
});

// At this size a quadratic parser would run for many minutes, and a recursive one would overflow the stack.
test.each(['${', '${A:-', '{file:', '${secret:', '${a.', '$', '%A', '{'])(
  'a flood of %j is parsed',
  (opening) => {
    const flood = opening.repeat(100_000);
    for (const text of [flood, `${flood}}`, flood + '}'.repeat(100_000)]) {
      expect(parse(text, { bare: true }).length).toBeGreaterThan(0);
    }
  },
);

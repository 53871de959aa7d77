import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, stringifyJson } from './index.js';

const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { depthSize: 'small' },
    fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(String),
    fc
      .oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.constantFrom('\\', '":12345678901234567890', '\\"'),
      )
      .map((one) => JSON.stringify(one)),
    fc.array(tie('json')).map((items) => `[${items}]`),
    fc.array(tie('json')).map((items) => `{${items.map((item, at) => `"k${at}":${item}`)}}`),
  ),
}));

test('a text is read as JSON.parse reads it, and written back digit for digit', () => {
  fc.assert(
    fc.property(json, (inner) => {
      const text = `[${inner}]`;
      expect([parseJson(text), JSON.stringify(parseJson(text))]).toEqual([
        JSON.parse(text),
        JSON.stringify(JSON.parse(text)),
      ]);
      expect(stringifyJson(parseJson(text))).toBe(text);
    }),
    { numRuns: 300 },
  );
});

test('a number that is changed is written as it now is, and what is not JSON is refused', () => {
  const value = Object.assign(parseJson('{"a":12345678901234567891,"b":12345678901234567892}'), { a: 1 });
  expect(stringifyJson(value)).toBe('{"a":1,"b":12345678901234567892}');
  expect(() => parseJson('{"a":012345678901234567891}')).toThrow(SyntaxError);
});

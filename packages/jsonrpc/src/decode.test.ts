import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, decodeAny } from './decode.js';

const inner = fc.oneof(
  fc.json(),
  fc.constantFrom('1,"id":9', '{},"result":2', '{},"error":{"code":1}', '1}{', '', '\r1', '1,"method":"x"'),
);
const layouts = fc.constantFrom(
  (id, result) => `{"jsonrpc":"2.0","id":${id},"result":${result}}`,
  (id, result) => `{"jsonrpc": "2.0", "id": ${id}, "result": ${result}}`,
  (id, result) => `{"result":${result},"jsonrpc":"2.0","id":${id}}`,
);

test('the path that keeps the text agrees with the plain parser', () => {
  let kept = 0;
  fc.assert(
    fc.property(
      layouts,
      fc.oneof(fc.nat(), fc.constantFrom('01', '1.5', '"a"')),
      inner,
      (layout, id, result) => {
        const { resultText, ...message } = decode(layout(id, result));
        expect(message).toEqual(decodeAny(layout(id, result)));
        if (resultText === undefined) return;
        kept++;
        expect(JSON.parse(resultText)).toEqual(message.result);
        expect(resultText).not.toMatch(/[\r\n]/);
      },
    ),
    { numRuns: 500 },
  );
  expect(kept).toBeGreaterThan(50);
});

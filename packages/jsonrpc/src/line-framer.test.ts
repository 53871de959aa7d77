import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineFramer } from './line-framer.js';

test('however the bytes are cut, lines within the cap arrive unchanged and the rest are reported', () => {
  const line = fc.string({ unit: 'grapheme' }).map((text) => JSON.stringify(text));
  const framing = fc.tuple(fc.constantFrom('', '\uFEFF', '\n'), line, fc.constantFrom('\n', '\r\n'));
  fc.assert(
    fc.property(fc.array(framing), fc.integer({ min: 1, max: 50 }), (framed, chunkSize) => {
      const cap = 30;
      const events = [];
      const framer = new LineFramer(cap, {
        line: (text) => events.push(text),
        discarded: (_head, tail) => events.push({ dropped: tail.trim() }),
      });
      const bytes = Buffer.from(framed.flat().join(''));
      for (let at = 0; at < bytes.length; at += chunkSize) framer.push(bytes.subarray(at, at + chunkSize));

      const size = (parts) => Buffer.byteLength(parts.join('').replaceAll('\n', ''));
      expect(events).toEqual(framed.map((parts) => (size(parts) > cap ? { dropped: parts[1] } : parts[1])));
    }),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InFlight, LightSignal, realSignal } from './index.js';

test('InFlight holds what a Map would, also when old keys outstay many new ones', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(1, 2, 255, 256, 512), fc.option(fc.nat())), {
    maxLength: 60,
  });
  fc.assert(
    fc.property(steps, (plan) => {
      const [actual, model, used] = [new InFlight(), new Map(), [0]];
      for (const [gap, doomed] of plan) {
        const key = used.at(-1) + gap;
        used.push(key);
        for (const one of [actual, model]) {
          one.set(key, `item ${key}`);
          if (doomed !== null) one.delete(used[doomed % used.length]);
        }
        expect([actual.size, actual.values()]).toEqual([model.size, [...model.values()]]);
      }
      for (const key of [...used, String(used.at(-1)), -1, 0.5]) expect(actual.get(key)).toBe(model.get(key));
    }),
  );
});

test('a light signal aborts once, with its reason, and so does a real one that is made from it', () => {
  const [signal, heard] = [new LightSignal(), []];
  const removed = () => heard.push('removed');
  signal.addEventListener('abort', removed);
  signal.addEventListener('abort', () => heard.push(signal.reason));
  signal.removeEventListener('abort', removed);
  const early = realSignal(signal);
  signal.abort('first');
  signal.abort('second');

  expect([heard, early.reason, realSignal(signal).reason]).toEqual([['first'], 'first', 'first']);
  expect(() => signal.throwIfAborted()).toThrow('first');
});

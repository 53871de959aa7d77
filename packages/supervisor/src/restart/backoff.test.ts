import { expect, test } from 'vitest';
import { Backoff } from './backoff.js';

test('delays grow to a limit, and start again after a reset', () => {
  const backoff = new Backoff({ maxMs: 500 });
  expect(Array.from({ length: 5 }, () => backoff.next())).toEqual([100, 200, 400, 500, 500]);
  expect(backoff.failures).toBe(5);
  backoff.reset();
  expect([backoff.failures, backoff.next()]).toEqual([0, 100]);
});

test('a delay of zero stays zero', () => {
  const backoff = new Backoff({ initialMs: 0 });
  expect(new Set(Array.from({ length: 2000 }, () => backoff.next()))).toEqual(new Set([0]));
});

test('a bad option is named, with its value', () => {
  expect(() => new Backoff({ factor: Number.NaN })).toThrow('factor must be a number of at least 1, got NaN');
});

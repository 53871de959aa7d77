import { expect, onTestFinished, test, vi } from 'vitest';
import { type Credential, Limits } from './limits.js';
import { RateLimiter } from './rate-limiter.js';

/** Gives whether a request from an address gets past the limits of a server that listens on every interface. */
function exposed(rateLimit?: number) {
  const limits = new Limits('0.0.0.0', { rateLimit, signInLimit: 2 }, { write() {} });
  return (remoteAddress: string, credential: Credential = 'right') => {
    try {
      limits.admit({ remoteAddress }, credential, { setHeader() {} });
      return true;
    } catch (error) {
      expect(error).toMatchObject({ code: 'rate_limited' });
      return false;
    }
  };
}

test('off loopback each address gets 600 requests a minute, unless the limit is 0', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [passes, unlimited] = [exposed(), exposed(0)];
  const many = Array<string>(700).fill('192.0.2.1');
  expect(many.filter((address) => passes(address))).toHaveLength(600);
  expect(many.filter((address) => unlimited(address))).toHaveLength(700);
  expect(passes('192.0.2.2')).toBe(true);
  vi.advanceTimersByTime(60_000);
  expect(passes('192.0.2.1')).toBe(true);
});

test.each([
  ['192.0.2.1', '::ffff:192.0.2.1', false],
  ['2001:db8::1', '2001:db8:0:0:1::2', false],
  ['2001:db8::1', '2001:db8:0:1::1', true],
  ['::ffff:127.0.0.1', '::ffff:127.0.0.1', true],
])('after too many wrong tokens from %s, the right one from %s passes: %s', (guesser, owner, expected) => {
  const passes = exposed(0);
  expect([1, 2, 3].map(() => passes(guesser, 'wrong'))).toEqual([true, true, false]);
  expect(passes(owner)).toBe(expected);
});

test('endless addresses take bounded memory', () => {
  const limiter = new RateLimiter(1);
  for (let key = 0; key < 15_000; key++) limiter.count(String(key));
  expect(limiter.size).toBe(10_000);
});

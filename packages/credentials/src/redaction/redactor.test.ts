import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CredentialError, Redactor } from '../index.js';

function knowing(...values: string[]): Redactor {
  const redactor = new Redactor();
  for (const value of values) redactor.add(value);
  return redactor;
}

const SECRET = 'p@ss "wörd"/+?>>~\\';
const inJson = (text: string) => JSON.stringify(text).slice(1, -1);

test.each([
  ['as it is', SECRET],
  ['in JSON', inJson(SECRET)],
  ['in JSON inside JSON', inJson(inJson(SECRET))],
  ['in a URL', encodeURIComponent(SECRET)],
  ['in a form', new URLSearchParams({ a: SECRET }).toString().slice(2)],
  ['in base64', Buffer.from(SECRET).toString('base64')],
  ['in base64url', Buffer.from(SECRET).toString('base64url')],
])('a secret is found %s', (_, spelling) => {
  expect(knowing(SECRET).redact(`<${spelling}> <${spelling}>`)).toBe('<[redacted]> <[redacted]>');
});

test.each(['a', 'ab', 'abc'])('a password is found in the Basic credentials of user %j', (user) => {
  const header = Buffer.from(`${user}:${SECRET}`).toString('base64');
  expect(knowing(SECRET).redact(header)).toMatch(/^.{1,6}\[redacted\].{0,3}$/);
});

test('each line of a secret is found alone, and so is the token of a header', () => {
  expect(knowing('first\r\n  second\n}', 'Bearer token').redact('second} token')).toBe(
    '[redacted]} [redacted]',
  );
});

test('nothing is left of secrets that contain or overlap one another', () => {
  expect(knowing('abcd', 'abcdef', 'efgh').redact('abcdef abcdefgh')).toBe('[redacted] [redacted]');
});

test('short and blank values are ignored, and a value is never a pattern', () => {
  expect(knowing('', 'abc', '      ', '.*.*', '(((([').redact('abc      d')).toBe('abc      d');
});

test('redactDeep copies keys and strings, through cycles and any depth', () => {
  const value = JSON.parse('{"hunter2": ["a hunter2", 7, null], "__proto__": {"a": "hunter2"}}');
  expect(JSON.stringify(knowing('hunter2').redactDeep(value))).toBe(
    '{"[redacted]":["a [redacted]",7,null],"__proto__":{"a":"[redacted]"}}',
  );
  expect(value.hunter2[0]).toBe('a hunter2');

  value.self = value;
  value.deep = JSON.parse('['.repeat(50_000) + ']'.repeat(50_000));
  const copy = knowing('hunter2').redactDeep(value);
  expect(copy.self === copy).toBe(true);
});

test('redactDeep keeps an error an error of its class', () => {
  const cause = new DOMException('hunter2', 'AbortError');
  const error = knowing('hunter2').redactDeep(
    new CredentialError('bad', 'is hunter2', { hint: 'hunter2', cause }),
  );
  expect(error).toBeInstanceOf(CredentialError);
  expect(error).toMatchObject({ code: 'bad', message: 'is [redacted]', hint: '[redacted]' });
  expect(error.cause).toMatchObject({ name: 'AbortError', message: '[redacted]' });
  expect(error.stack).not.toContain('hunter2');
});

test('no secret survives, however secrets and text run together', () => {
  const text = (minLength: number) =>
    fc.string({ unit: fc.constantFrom(...'xy*\\'), minLength, maxLength: 8 });
  fc.assert(
    fc.property(fc.array(text(4), { minLength: 1 }), text(0), (secrets, filler) => {
      const redacted = knowing(...secrets).redact(filler + secrets.join(filler));
      for (const secret of secrets) expect(redacted).not.toContain(secret);
    }),
    { numRuns: 500 },
  );
});

test('any string can be registered, lone surrogates included', () => {
  const unit = fc.integer({ min: 0xd700, max: 0xe100 }).map((code) => String.fromCharCode(code));
  fc.assert(
    fc.property(fc.string({ unit, minLength: 4 }), (secret) => {
      expect(knowing(secret).redact(`a ${secret} b`)).toBe('a [redacted] b');
    }),
  );
});

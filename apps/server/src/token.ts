import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The home's token, made on first use. Call it under the daemon's lock. */
export function ensureToken(home: string): string {
  const file = join(home, 'token');
  const known = readIfThere(file).trim();
  if (known) return known;
  const token = `ty_${randomBytes(32).toString('base64url')}`;
  writeFileSync(`${file}.new`, `${token}\n`, { mode: 0o600 });
  renameSync(`${file}.new`, file);
  return token;
}

/** Compares in constant time. Only a token's length can show, which is no secret. */
export function tokenChecker(token: string): (given: string) => boolean {
  const expected = Buffer.from(token);
  return (given) => {
    const actual = Buffer.from(given);
    return actual.length === expected.length && timingSafeEqual(actual, expected);
  };
}

function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if (Object(error).code === 'ENOENT') return '';
    throw error;
  }
}

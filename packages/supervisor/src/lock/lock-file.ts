import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { systemCode } from '../error.js';
import { checkIdentity, type Identity, parseIdentity, thisProcess } from '../process/identity.js';

/** A holder that cannot be looked up counts as alive for as long as it keeps touching its file. */
const LEASE_MS = 10_000;
const RENEWAL_MS = 2000;
/** A file is empty between its creation and its one write. Past this age, the write is not coming. */
const UNWRITTEN_MS = 2000;

interface Claim {
  text: string;
  touchedAt: number;
}

/** Takes the lock if it is free or its holder has died, and returns the function that releases it. */
export function tryLock(path: string): (() => void) | undefined {
  const current = readClaim(path);
  if (current && !(isStale(current) && removeStale(path, current))) return undefined;

  const text = `${JSON.stringify({ version: 1, ...thisProcess(), nonce: Math.random() })}\n`;
  const isOurs = () => readClaim(path)?.text === text;
  if (!create(path, text) || !isOurs()) return undefined;

  const renewal = setInterval(() => fs.utimes(path, new Date(), new Date(), () => {}), RENEWAL_MS).unref();
  return () => {
    clearInterval(renewal);
    if (isOurs()) fs.rmSync(path, { force: true });
  };
}

/** Who holds the lock now. */
export function holderOf(path: string): Identity | undefined {
  return parseIdentity(readClaim(path)?.text ?? '');
}

function isStale({ text, touchedAt }: Claim): boolean {
  const age = Math.abs(Date.now() - touchedAt);
  const holder = parseIdentity(text);
  if (!holder) return age > UNWRITTEN_MS;
  const status = checkIdentity(holder);
  return status === 'unknown' ? age > LEASE_MS : status === 'dead';
}

/**
 * Two contenders can find the same claim stale, and the slower must not remove the lock that the faster has
 * taken since. So removal has a lock of its own, under which the claim is read again. That lock is of the same
 * kind, which covers a contender that dies here.
 */
function removeStale(path: string, stale: Claim): boolean {
  const release = tryLock(`${path}.break`);
  if (!release) return false;
  try {
    const current = readClaim(path);
    if (current?.text !== stale.text || current.touchedAt !== stale.touchedAt) return false;
    fs.rmSync(path, { force: true });
    return true;
  } finally {
    release();
  }
}

function create(path: string, text: string): boolean {
  fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    fs.writeFileSync(path, text, { flag: 'wx', mode: 0o600 });
    return true;
  } catch (error) {
    if (systemCode(error) === 'EEXIST' || isBeingDeleted(error)) return false;
    throw error;
  }
}

function readClaim(path: string): Claim | undefined {
  try {
    // In this order, a file that is replaced in between can only look younger than it is.
    return { text: fs.readFileSync(path, 'utf8'), touchedAt: fs.statSync(path).mtimeMs };
  } catch (error) {
    if (systemCode(error) === 'ENOENT' || isBeingDeleted(error)) return undefined;
    throw error;
  }
}

/** Windows refuses to open a removed file's name until its last reader has closed it. */
function isBeingDeleted(error: unknown): boolean {
  return process.platform === 'win32' && systemCode(error) === 'EPERM';
}

import { resolve } from 'node:path';
import { messageOf, SupervisorError } from '../error.js';
import { atLeast, checkText } from '../options.js';
import { poll, within } from '../wait.js';
import { holderOf, tryLock } from './lock-file.js';

/** How long to wait for a lock. Neither option interrupts work that has begun. */
export interface LockOptions {
  /** Default 30 000. With 0 the lock is tried once. */
  timeoutMs?: number;
  /** Ends the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Callers in this process line up here, so that they go in order and only the first polls the file. */
const queues = new Map<string, Promise<unknown>>();

/**
 * Runs `work` while holding a lock that excludes other callers, in this process and in others. The file at
 * `path` exists only meanwhile. The lock of a holder that has died is taken over. It is not re-entrant.
 */
export async function withLock<T>(
  path: string,
  work: () => T | Promise<T>,
  { timeoutMs = 30_000, signal }: LockOptions = {},
): Promise<T> {
  checkText('path', path);
  const deadline = performance.now() + atLeast(0, 'timeoutMs', timeoutMs);
  const file = resolve(path);

  return inLine(file, async (ahead) => {
    if (ahead) await within(timeoutMs, ahead, signal);
    const release = await acquire(file, deadline - performance.now(), signal);
    try {
      return await work();
    } finally {
      onLockFile(file, release);
    }
  });
}

function inLine<T>(file: string, turn: (ahead: Promise<unknown> | undefined) => Promise<T>): Promise<T> {
  const ahead = queues.get(file);
  // Deferred, so that the place in line is taken before any of the caller's code runs.
  const result = Promise.resolve().then(() => turn(ahead));
  const finished = Promise.allSettled([ahead, result]).then(() => {
    if (queues.get(file) === finished) queues.delete(file);
  });
  queues.set(file, finished);
  return result;
}

async function acquire(file: string, timeoutMs: number, signal?: AbortSignal): Promise<() => void> {
  const release = await poll(timeoutMs, () => onLockFile(file, tryLock), signal);
  if (release) return release;
  signal?.throwIfAborted();
  const holder = onLockFile(file, holderOf);
  const who = holder ? `process ${holder.pid}` : 'another process';
  throw new SupervisorError('lock_timeout', `timed out waiting for the lock ${file}, held by ${who}`, {
    hint: `Try again when ${who} has finished, or end it if it is stuck.`,
  });
}

function onLockFile<T>(file: string, action: (file: string) => T): T {
  try {
    return action(file);
  } catch (cause) {
    throw new SupervisorError('lock_failed', `could not use the lock ${file}: ${messageOf(cause)}`, {
      hint: 'Check that its folder can be written to, and that the disk has room.',
      cause,
    });
  }
}

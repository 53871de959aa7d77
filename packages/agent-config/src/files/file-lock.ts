import { mkdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { withLock } from '@toolyard/supervisor';
import { ConfigError } from '../config-error.js';
import { explainFailure, systemCode } from './file-errors.js';
import type { Target } from './target.js';

const TIMEOUT_MS = 30_000;

/** Runs `work` while no other editor from this package, in any process and by any link, has the file. */
export async function withFileLock(target: Target, work: () => Promise<void>): Promise<void> {
  const folder = dirname(target.realPath);
  // Not `<name>.lock`, which some agents use for a lock of their own kind.
  const lock = join(folder, `.${basename(target.realPath)}.toolyard-lock`);
  let hasStarted = false;
  try {
    await mkdir(folder, { recursive: true });
    const start = () => {
      hasStarted = true;
      return work();
    };
    await withLock(lock, start, { timeoutMs: TIMEOUT_MS });
  } catch (cause) {
    if (hasStarted) throw cause;
    if (systemCode(cause) !== 'lock_timeout') throw explainFailure('write', target.path, cause);
    throw new ConfigError('config_busy', {
      problem: 'another process has been editing the file for too long',
      hint: `Try again. The lock that it holds is ${lock}.`,
      file: target.path,
      cause,
    });
  }
}

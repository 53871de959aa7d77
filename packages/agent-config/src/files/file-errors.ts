import type { Stats } from 'node:fs';
import { ConfigError, type Problem } from '../config-error.js';

type Access = 'read' | 'write';

const DENIED = { problem: 'permission denied', hint: 'Check the owner and mode of the file and its folder.' };
const FULL = { problem: 'the disk is full', hint: 'Free some space and try again.' };

const BY_SYSTEM_CODE: Record<string, Problem> = {
  EACCES: DENIED,
  EPERM: DENIED,
  ENOSPC: FULL,
  EDQUOT: FULL,
  EROFS: { problem: 'the file system is read-only', hint: 'Make the change where the file comes from.' },
  EBUSY: {
    problem: 'it is in use, or is a mount point',
    hint: 'Close the program that holds it. In a container, mount its folder and not the file alone.',
  },
  ELOOP: { problem: 'its symbolic links form a loop', hint: 'Point the link at a file.' },
  ENOTDIR: { problem: 'a part of its path is not a folder', hint: 'Check the path.' },
};

/** The code of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** The error for a file that cannot be read or written. */
export function cannot(
  access: Access,
  file: string,
  { problem, hint }: Problem,
  cause?: unknown,
): ConfigError {
  const code = access === 'read' ? 'config_unreadable' : 'config_unwritable';
  return new ConfigError(code, { problem: `cannot ${access} the file: ${problem}`, hint, file, cause });
}

/** Puts a system error, wrapped or not, into plain words. A `ConfigError` passes through. */
export function explainFailure(access: Access, file: string, error: unknown): ConfigError {
  if (error instanceof ConfigError) return error;
  if (error instanceof Error && systemCode(error.cause)) return explainFailure(access, file, error.cause);
  const unknown = {
    problem: error instanceof Error ? error.message : String(error),
    hint: 'Check the path.',
  };
  return cannot(access, file, BY_SYSTEM_CODE[systemCode(error) ?? ''] ?? unknown, error);
}

/** Refuses a folder, pipe, socket or device. */
export function expectRegularFile(access: Access, file: string, stats: Stats): void {
  if (stats.isFile()) return;
  const problem = stats.isDirectory() ? 'it is a folder' : 'it is a pipe, socket or device';
  throw cannot(access, file, { problem, hint: 'Move it away, or give the path of a regular file.' });
}

import { messageOf, SupervisorError, type SupervisorErrorCode, systemCode } from '../error.js';

/** Why a program cannot start. */
export interface Failure {
  code: SupervisorErrorCode;
  reason: string;
  hint: string;
  cause?: unknown;
}

/** The error for a program that cannot start. It never shows the arguments, which may hold secrets. */
export function couldNotStart(name: string, { code, reason, ...options }: Failure): SupervisorError {
  return new SupervisorError(code, `could not start "${name}": ${reason}`, options);
}

const TOO_MANY_FILES = { reason: 'too many files are open', hint: 'Raise the limit with `ulimit -n`.' };

const REFUSALS: Record<string, Pick<Failure, 'reason' | 'hint'>> = {
  E2BIG: { reason: 'its arguments and environment are too large', hint: 'Pass large values in a file.' },
  EACCES: {
    reason: 'permission denied',
    hint: 'Check the permissions of the program and its working folder.',
  },
  EAGAIN: {
    reason: 'too many processes are running',
    hint: 'End some, or raise the limit with `ulimit -u`.',
  },
  EMFILE: TOO_MANY_FILES,
  ENFILE: TOO_MANY_FILES,
  ENOENT: {
    reason: 'its loader or interpreter is missing',
    hint: 'Check that it was built for this system.',
  },
};

/** Explains why the operating system refused to run a program that was found. */
export function spawnFailure(cause: unknown): Failure {
  const fallback = { reason: messageOf(cause), hint: 'Check that the program runs in a terminal.' };
  return { code: 'spawn_failed', ...(REFUSALS[systemCode(cause) ?? ''] ?? fallback), cause };
}

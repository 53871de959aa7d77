import type { SupervisorError } from '../error.js';
import type { Exit } from '../process/exit.js';
import type { ManagedProcess } from '../process/managed-process.js';

/** A state that is never left: stopped on request, exited and not to be restarted, or given up on. */
export type FinalState =
  { status: 'stopped' } | { status: 'exited'; exit: Exit } | { status: 'failed'; error: SupervisorError };

/** Where a supervised process is in its life. */
export type SupervisedState =
  | { status: 'starting' }
  | { status: 'running'; process: ManagedProcess }
  | { status: 'waiting'; delayMs: number; reason: string }
  | { status: 'stopping' }
  | FinalState;

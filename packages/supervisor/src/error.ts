/** Every way in which this package fails. The codes are stable; the messages are for people. */
export type SupervisorErrorCode =
  | 'command_not_found'
  | 'cwd_not_found'
  | 'gave_up'
  | 'interpreter_not_found'
  | 'invalid_command'
  | 'invalid_option'
  | 'lock_failed'
  | 'lock_timeout'
  | 'not_executable'
  | 'not_permitted'
  | 'spawn_failed';

/** A failure with a stable `code` and a `hint` that says what to do about it. */
export class SupervisorError extends Error {
  override readonly name = 'SupervisorError';
  readonly code: SupervisorErrorCode;
  readonly hint: string;

  constructor(code: SupervisorErrorCode, message: string, options: { hint: string; cause?: unknown }) {
    super(message, options);
    this.code = code;
    this.hint = options.hint;
  }
}

/** The code of a failed system call, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

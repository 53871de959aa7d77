interface CredentialErrorOptions {
  hint: string;
  details?: Record<string, unknown>;
  cause?: unknown;
}

/** Every failure of this package. It names secrets and never holds their values. */
export class CredentialError extends Error {
  override readonly name = 'CredentialError';
  /** Stable and snake_case. The README lists them. */
  readonly code: string;
  /** What the user can do about it. */
  readonly hint: string;
  readonly details?: Record<string, unknown>;

  constructor(code: string, message: string, { hint, details, cause }: CredentialErrorOptions) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.hint = hint;
    this.details = details;
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}

/** Refuses an option that is not as `expected`. */
export function checkOption(isValid: boolean, option: string, expected: string): asserts isValid {
  if (isValid) return;
  throw new CredentialError('invalid_option', `"${option}" must be ${expected}`, {
    hint: `Correct the "${option}" setting.`,
    details: { option },
  });
}

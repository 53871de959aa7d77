import { isObject } from './json-types.js';

/** A failure as plain data: what went wrong, and what to do about it. `code` is stable snake_case. */
export interface ErrorInfo {
  code: string;
  message: string;
  hint: string;
  details?: Record<string, unknown>;
}

/** What a `ToolError` carries besides its code and message. */
export interface ToolErrorOptions {
  hint?: string;
  details?: Record<string, unknown> | undefined;
  /** What the tool produced although it failed. It becomes the `data` of the call's result. */
  data?: unknown;
  cause?: unknown;
}

/** Throw one from a tool to fail with a code and a hint. */
export class ToolError extends Error {
  override readonly name = 'ToolError';
  readonly code: string;
  readonly hint: string;
  readonly details: Record<string, unknown> | undefined;
  readonly data: unknown;

  constructor(code: string, message: string, options: ToolErrorOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.hint = options.hint ?? '';
    this.details = options.details;
    this.data = options.data;
  }

  /** The error that `info` describes. */
  static from({ code, message, hint, details }: ErrorInfo): ToolError {
    return new ToolError(code, message, { hint, details });
  }
}

/** Describes anything thrown. What has a `code` and a `hint`, as Toolyard's errors do, keeps them. */
export function errorInfo(error: unknown, fallbackCode = 'internal_error'): ErrorInfo {
  const { code, message, hint, details }: Partial<Record<keyof ErrorInfo, unknown>> = Object(error);
  const text = typeof message === 'string' ? message : String(error);
  if (typeof code !== 'string' || typeof hint !== 'string')
    return { code: fallbackCode, message: text, hint: '' };
  return { code, message: text, hint, ...(isObject(details) && { details }) };
}

/** Why a config could not be read, understood or changed. */
export type ConfigErrorCode =
  | 'invalid_config'
  | 'invalid_edit'
  | 'config_unreadable'
  | 'config_unwritable'
  | 'config_busy'
  | 'unsupported_version';

/** Where a problem is, as far as that is known. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/** What is wrong, and what to do about it. */
export interface Problem {
  problem: string;
  hint: string;
}

/** Every failure of this package. It may name a key but never quotes a value, which could be a secret. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  readonly code: ConfigErrorCode;
  readonly hint: string;
  readonly details: Place;

  constructor(code: ConfigErrorCode, report: Problem & Place & { cause?: unknown }) {
    const { problem, hint, cause, ...place } = report;
    const prefix = [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
    super(prefix ? `${prefix}: ${problem}` : problem, cause === undefined ? undefined : { cause });
    this.code = code;
    this.hint = hint;
    this.details = Object.fromEntries(Object.entries(place).filter(([, part]) => part !== undefined));
  }
}

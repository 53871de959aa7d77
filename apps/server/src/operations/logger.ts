import { LOG_LEVELS, type LogLevel } from '@toolyard/runtime/contract';
import { LogFile } from '@toolyard/supervisor';

const MAX_TEXT_LENGTH = 8000;

type Fields = Record<string, string | number | boolean | null | undefined>;

/** One line of the daemon's log. Its other fields stand beside these. */
export type LogEntry = Fields & { time: string; level: LogLevel; message: string };

export interface LoggerOptions {
  path: string;
  level: LogLevel;
  redact(text: string): string;
  onEntry?: ((entry: LogEntry) => void) | undefined;
}

/** The daemon's log. Writing to it never throws and never waits. */
export class Logger {
  readonly #options: LoggerOptions;
  readonly #file: LogFile;

  constructor(options: LoggerOptions) {
    this.#options = options;
    this.#file = new LogFile(options.path);
  }

  takes(level: LogLevel): boolean {
    return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(this.#options.level);
  }

  write(level: LogLevel, message: string, fields: Fields = {}): void {
    if (!this.takes(level)) return;
    const entry: LogEntry = { time: new Date().toISOString(), level, message: this.#clean(message) };
    for (const [key, value] of Object.entries(fields))
      entry[key] ??= typeof value === 'string' ? this.#clean(value) : value;
    this.#file.appendRecord(entry);
    try {
      this.#options.onEntry?.(entry);
    } catch {
      // A listener's failure has nowhere to be told but here.
    }
  }

  flush(): Promise<void> {
    return this.#file.flush();
  }

  /** Redacted before it is cut, since half a secret would not be recognised. */
  #clean(text: string): string {
    const redacted = this.#options.redact(text);
    return redacted.length > MAX_TEXT_LENGTH ? `${redacted.slice(0, MAX_TEXT_LENGTH)}…` : redacted;
  }
}

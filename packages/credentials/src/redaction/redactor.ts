import { mapStrings } from '../map-strings.js';
import { spellingsOf } from './spellings.js';

const MASK = '[redacted]';

/** Replaces the secrets that it has been told about, in their common encodings, with `[redacted]`. */
export class Redactor {
  readonly #values = new Set<string>();
  readonly #spellings = new Set<string>();

  /** Registers a secret. One of under four characters is ignored, as it would match ordinary text. */
  add(value: string): void {
    if (this.#values.has(value)) return;
    this.#values.add(value);
    for (const spelling of spellingsOf(value)) this.#spellings.add(spelling);
  }

  /** Secrets that contain or overlap one another become one `[redacted]`, so that no part of either is left. */
  redact(text: string): string {
    if (this.#spellings.size === 0) return text;
    let result = '';
    let done = 0;
    for (const { start, end } of this.#find(text)) {
      if (start >= done) result += text.slice(done, start) + MASK;
      done = Math.max(done, end);
    }
    return result + text.slice(done);
  }

  /** Redacts every string and key inside arrays, plain objects and errors. `value` itself is not changed. */
  redactDeep<T>(value: T): T {
    if (this.#spellings.size === 0) return value;
    return mapStrings(value, (text) => this.redact(text), { keys: true, errors: true });
  }

  #find(text: string): { start: number; end: number }[] {
    const found = [];
    for (const spelling of this.#spellings) {
      for (let start = text.indexOf(spelling); start !== -1; ) {
        const end = start + spelling.length;
        found.push({ start, end });
        start = text.indexOf(spelling, end);
      }
    }
    return found.sort((a, b) => a.start - b.start);
  }
}

import { atLeast } from '../options.js';
import { LineSplitter } from './line-splitter.js';
import { last, Tail } from './tail.js';

/** One line of output, without its line end. */
export interface LogLine {
  /** RFC 3339. */
  time: string;
  /** `stdout`, `stderr` or any label. */
  stream: string;
  text: string;
}

/** The limits and hooks of a `Log`. */
export interface LogOptions {
  /** How much to keep. Default 256 KiB. */
  maxBytes?: number;
  /** A longer line is cut, and ends in `…`. Default 16 KiB. */
  maxLineBytes?: number;
  /** Removes secrets before a line is cut, kept or passed on. */
  redact?: (text: string) => string;
  onLine?: (line: LogLine) => void;
}

/** Charged for each line, so that empty lines cannot pile up for free. */
const LINE_OVERHEAD_BYTES = 32;
/** How far past the end of a cut line `redact` gets to look. */
const LONGEST_SECRET_BYTES = 64 * 1024;
const ELLIPSIS = '…';

/** The newest lines of some output, in bounded memory. */
export class Log {
  readonly #lines: Tail<LogLine>;
  readonly #maxLineBytes: number;
  readonly #redact: LogOptions['redact'];
  readonly #onLine: LogOptions['onLine'];

  constructor({ maxBytes = 256 * 1024, maxLineBytes = 16 * 1024, redact, onLine }: LogOptions = {}) {
    const sizeOf = (line: LogLine) => Buffer.byteLength(line.text) + LINE_OVERHEAD_BYTES;
    this.#lines = new Tail(atLeast(1, 'maxBytes', maxBytes), sizeOf);
    this.#maxLineBytes = atLeast(Buffer.byteLength(ELLIPSIS), 'maxLineBytes', maxLineBytes);
    this.#redact = redact;
    this.#onLine = onLine;
  }

  /** Adds a line, or several if `text` has line breaks. */
  add(stream: string, text: string): void {
    const lines = this.#redacted(text).replace(/\r?\n$/, '');
    for (const line of lines.split(/\r?\n/)) this.#keep(stream, line);
  }

  /** Takes bytes in chunks that end anywhere. `flush` adds a last line that has no line end. */
  writer(stream: string): { write(chunk: Buffer): void; flush(): void } {
    const margin = this.#redact ? LONGEST_SECRET_BYTES : 0;
    return new LineSplitter(this.#maxLineBytes + margin, (text, isCut) => {
      const safe = this.#redacted(text);
      // The margin may end in half a secret, which `redact` cannot know. It goes even if the rest has shrunk.
      this.#keep(stream, isCut ? firstBytes(safe, Buffer.byteLength(safe) - margin) : safe, isCut);
    });
  }

  /** The newest lines, oldest first. */
  lines({ limit = Infinity, stream }: { limit?: number; stream?: string } = {}): LogLine[] {
    const matching = this.#lines.items().filter((line) => stream === undefined || line.stream === stream);
    return last(atLeast(0, 'limit', limit), matching);
  }

  #redacted(text: string): string {
    try {
      return this.#redact ? this.#redact(text) : text;
    } catch {
      return '[withheld: redaction failed]';
    }
  }

  #keep(stream: string, whole: string, isCut = false): void {
    const fits = !isCut && Buffer.byteLength(whole) <= this.#maxLineBytes;
    const text = fits
      ? whole
      : firstBytes(whole, this.#maxLineBytes - Buffer.byteLength(ELLIPSIS)) + ELLIPSIS;
    const line = { time: new Date().toISOString(), stream, text };
    this.#lines.push(line);
    this.#onLine?.(line);
  }
}

/** As many whole characters as fit. They are copied, because a slice would keep all of `text` in memory. */
function firstBytes(text: string, bytes: number): string {
  const buffer = Buffer.alloc(Math.max(0, bytes));
  return buffer.toString('utf8', 0, buffer.write(text));
}

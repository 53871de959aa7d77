import * as fs from 'node:fs';
import { dirname } from 'node:path';

const NEWLINE = 0x0a;
/** The most that is read in one turn of the event loop, which is also the longest line. */
const CHUNK_BYTES = 128 * 1024;
/** Of a backlog this large, only the end would fit in the log, so only that is read. */
const MAX_BACKLOG_BYTES = 16 * 2 ** 20;
const KEPT_BYTES = 2 * 2 ** 20;
/** A program that has made the file this large prints without end, and loses all but its last lines. */
const FLOODED_BYTES = 64 * 2 ** 20;
const KEPT_OF_FLOOD_BYTES = 8 * 1024;
const EMPTIED_AT_BYTES = 2 ** 20;

/** The file that a durable process appends to, read from where the last owner left off. */
export class Spool {
  /** How much has been read. */
  offset: number;
  readonly #descriptor: number;

  constructor(path: string, offset: number) {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    // Not in append mode, in which Windows refuses to truncate.
    this.#descriptor = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_CREAT, 0o600);
    this.offset = offset <= this.#size() ? offset : 0;
  }

  get backlog(): number {
    const size = this.#size();
    // Someone else has emptied it.
    if (size < this.offset) this.offset = 0;
    return size - this.offset;
  }

  get isLarge(): boolean {
    return this.offset > EMPTIED_AT_BYTES;
  }

  /** The next whole lines. With `toEnd`, also a last one that has no line end. */
  read(toEnd: boolean): { bytes: Buffer; skipped: number } {
    const { backlog } = this;
    const isFlood = this.offset > FLOODED_BYTES && backlog > MAX_BACKLOG_BYTES;
    const skipped = backlog > MAX_BACKLOG_BYTES ? backlog - (isFlood ? KEPT_OF_FLOOD_BYTES : KEPT_BYTES) : 0;
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(backlog - skipped, CHUNK_BYTES)));
    const chunk = buffer.subarray(
      0,
      fs.readSync(this.#descriptor, buffer, 0, buffer.length, this.offset + skipped),
    );
    const whole = chunk.lastIndexOf(NEWLINE) + 1;
    const length = chunk.length === CHUNK_BYTES ? whole || CHUNK_BYTES : toEnd ? chunk.length : whole;
    this.offset += skipped + length;
    if (isFlood) this.#truncate();
    // The line that was cut into may begin with the second half of a secret.
    return { bytes: chunk.subarray(skipped > 0 ? chunk.indexOf(NEWLINE) + 1 : 0, length), skipped };
  }

  /** Empties the file if all of it has been read. A write between its two system calls would be lost. */
  empty(): boolean {
    if (this.backlog > 0) return false;
    this.#truncate();
    return true;
  }

  close(): void {
    fs.closeSync(this.#descriptor);
  }

  #truncate(): void {
    fs.ftruncateSync(this.#descriptor);
    this.offset = 0;
  }

  #size(): number {
    return fs.fstatSync(this.#descriptor).size;
  }
}

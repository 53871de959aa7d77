const NEWLINE = 0x0a;
const EDGE_BYTES = 256;
const SMALL_BYTES = 1024;
const MAX_SMALL_PIECES = 1024;

/** What a `LineFramer` calls. */
export interface LineHandlers {
  line(text: string): void;
  /** A line has passed the cap. The rest of it is discarded as it arrives. */
  overflow?(): void;
  /** That line has ended; these were its first and last bytes. */
  discarded?(head: string, tail: string): void;
}

/**
 * Splits bytes into lines, in linear time and in memory bounded by the cap. It skips blank lines, and
 * drops a byte-order mark and a carriage return.
 */
export class LineFramer {
  readonly #maxBytes: number;
  readonly #handlers: LineHandlers;
  #pieces: Buffer[] = [];
  /** How many of the last pieces are small. */
  #small = 0;
  #length = 0;
  #discarding: { head: Buffer; tail: Buffer } | undefined;

  constructor(maxBytes: number, handlers: LineHandlers) {
    this.#maxBytes = maxBytes;
    this.#handlers = handlers;
  }

  /** The chunk must not be written to afterwards. */
  push(chunk: Buffer): void {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE, start)) {
      if (this.#length === 0 && !this.#discarding && end - start <= this.#maxBytes) {
        this.#emit(chunk.toString('utf8', start, end));
      } else {
        this.#keep(chunk.subarray(start, end));
        this.end();
      }
      start = end + 1;
    }
    if (start < chunk.length) this.#keep(chunk.subarray(start));
  }

  /** Ends the current line, as the end of the input does. */
  end(): void {
    const edges = this.#discarding;
    const text = this.#take().toString();
    this.#discarding = undefined;
    if (edges) this.#handlers.discarded?.(edges.head.toString(), edges.tail.toString());
    else this.#emit(text);
  }

  #keep(bytes: Buffer): void {
    if (this.#discarding) {
      this.#discarding.tail = lastBytes(this.#discarding.tail, bytes);
      return;
    }
    const needed = this.#length + bytes.length;
    if (needed > this.#maxBytes) {
      const kept = this.#take();
      const head = Buffer.concat([kept, bytes], Math.min(EDGE_BYTES, needed));
      this.#discarding = { head, tail: lastBytes(kept, bytes) };
      this.#handlers.overflow?.();
      return;
    }
    this.#length = needed;
    this.#pieces.push(bytes);
    this.#small = bytes.length < SMALL_BYTES ? this.#small + 1 : 0;
    if (this.#small < MAX_SMALL_PIECES) return;
    // Each piece costs more memory than a byte, so a trickle is joined as it comes. Large ones are copied once.
    this.#pieces.push(Buffer.concat(this.#pieces.splice(-MAX_SMALL_PIECES)));
    this.#small = 0;
  }

  #take(): Buffer {
    const bytes = Buffer.concat(this.#pieces, this.#length);
    this.#pieces = [];
    this.#length = this.#small = 0;
    return bytes;
  }

  #emit(line: string): void {
    // JavaScript counts a byte-order mark as white space.
    const text = line.trim();
    if (text) this.#handlers.line(text);
  }
}

function lastBytes(first: Buffer, second: Buffer): Buffer {
  return Buffer.concat([first.subarray(-EDGE_BYTES), second.subarray(-EDGE_BYTES)]).subarray(-EDGE_BYTES);
}

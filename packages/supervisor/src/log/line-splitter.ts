const NEWLINE = 0x0a;

/** Cuts bytes into lines. Only whole lines are decoded, so a character may span chunks. */
export class LineSplitter {
  readonly #maxBytes: number;
  readonly #onLine: (text: string, isCut: boolean) => void;
  #pieces: Buffer[] = [];
  #bytes = 0;
  #skipping = false;

  /** A line is given out as soon as it passes `maxBytes`, marked as cut, and the rest of it is dropped. */
  constructor(maxBytes: number, onLine: (text: string, isCut: boolean) => void) {
    this.#maxBytes = maxBytes;
    this.#onLine = onLine;
  }

  write(chunk: Buffer): void {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end !== -1; end = chunk.indexOf(NEWLINE, start)) {
      this.#collect(chunk.subarray(start, end));
      if (!this.#skipping) this.#emit(false);
      this.#skipping = false;
      start = end + 1;
    }
    this.#collect(chunk.subarray(start));
  }

  /** Gives out a last line that has no line end. */
  flush(): void {
    if (this.#bytes > 0) this.#emit(false);
  }

  #collect(piece: Buffer): void {
    if (this.#skipping || piece.length === 0) return;
    this.#pieces.push(piece);
    this.#bytes += piece.length;
    if (this.#bytes <= this.#maxBytes) return;
    this.#skipping = true;
    this.#emit(true);
  }

  #emit(isCut: boolean): void {
    const text = Buffer.concat(this.#pieces, Math.min(this.#bytes, this.#maxBytes)).toString();
    this.#pieces = [];
    this.#bytes = 0;
    this.#onLine(text.endsWith('\r') ? text.slice(0, -1) : text, isCut);
  }
}

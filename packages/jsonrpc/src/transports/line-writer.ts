import type { Writable } from 'node:stream';

const CONGESTED_BYTES = 1024 * 1024;
/** More than this goes out in pieces, so that a slow reader's progress shows. */
const PIECE_BYTES = 256 * 1024;

/** Writes lines with one system call for each turn of the event loop, and knows when the reader lags. */
export class LineWriter {
  readonly #output: Writable;
  readonly #onProgress: () => void;
  #queued = '';
  #pieces: Buffer[] = [];
  #piecesBytes = 0;
  #congestion: { promise: Promise<void>; resolve: () => void } | undefined;

  /** `onProgress` is called whenever the reader has taken something. */
  constructor(output: Writable, onProgress: () => void) {
    this.#output = output;
    this.#onProgress = onProgress;
  }

  /** About how many bytes the reader has yet to take. */
  get backlog(): number {
    return this.#queued.length + this.#piecesBytes + this.#output.writableLength;
  }

  write(line: string): void {
    if (!this.#queued) setImmediate(this.#flush);
    this.#queued += `${line}\n`;
    if (this.#queued.length > CONGESTED_BYTES) this.#flush();
  }

  congestion(): Promise<void> | undefined {
    if (!this.#congestion && this.backlog > CONGESTED_BYTES) {
      let resolve = () => {};
      const promise = new Promise<void>((done) => {
        resolve = done;
      });
      this.#congestion = { promise, resolve };
    }
    return this.#congestion?.promise;
  }

  end(): void {
    this.#flush();
    while (this.#pieces.length > 0) this.#writePiece();
    this.#relieve();
    this.#output.end();
  }

  #flush = (): void => {
    const text = this.#queued;
    this.#queued = '';
    if (!text || !this.#output.writable) return;
    const isBusy = this.#pieces.length > 0 || this.#output.writableLength > PIECE_BYTES;
    if (!isBusy && text.length <= PIECE_BYTES) return void this.#output.write(text, this.#written);
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      this.#pieces.push(bytes.subarray(at, at + PIECE_BYTES));
    this.#piecesBytes += bytes.length;
    if (!isBusy) this.#writePiece();
  };

  #writePiece(): void {
    const piece = this.#pieces.shift();
    this.#piecesBytes -= piece?.length ?? 0;
    if (piece && this.#output.writable) this.#output.write(piece, this.#written);
  }

  #written = (): void => {
    this.#writePiece();
    if (this.backlog <= CONGESTED_BYTES) this.#relieve();
    this.#onProgress();
  };

  #relieve(): void {
    this.#congestion?.resolve();
    this.#congestion = undefined;
  }
}

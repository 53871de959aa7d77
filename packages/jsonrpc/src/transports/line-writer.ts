import type { Writable } from 'node:stream';

const CONGESTED_BYTES = 1024 * 1024;

/** Writes lines with one system call for each turn of the event loop, and knows when the reader lags. */
export class LineWriter {
  readonly #output: Writable;
  readonly #onProgress: () => void;
  #queued = '';
  #congestion: { promise: Promise<void>; resolve: () => void } | undefined;

  /** `onProgress` is called whenever the reader has taken something. */
  constructor(output: Writable, onProgress: () => void) {
    this.#output = output;
    this.#onProgress = onProgress;
  }

  /** About how many bytes the reader has yet to take. */
  get backlog(): number {
    return this.#queued.length + this.#output.writableLength;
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
    this.#relieve();
    this.#output.end();
  }

  #flush = (): void => {
    if (this.#queued && this.#output.writable) this.#output.write(this.#queued, this.#written);
    this.#queued = '';
  };

  #written = (): void => {
    if (this.backlog <= CONGESTED_BYTES) this.#relieve();
    this.#onProgress();
  };

  #relieve(): void {
    this.#congestion?.resolve();
    this.#congestion = undefined;
  }
}

import { statSync } from 'node:fs';

/** The files are looked at no more often than this, which is less than any edit takes. */
const MIN_INTERVAL_MS = 2;
/** Under thousands of calls a second the interval grows to this, or looking would be a twentieth of their cost. */
const MAX_INTERVAL_MS = 25;
const USES_PER_MS = 4;

/**
 * A value that is read from files, and read again when one has changed. It asks the file system when it is
 * used, so that a call right after an edit sees it, whichever editor or file system was involved.
 */
export class Watched<T> {
  readonly #paths: readonly string[];
  readonly #read: () => T;
  #state: { signature: string; value: T } | undefined;
  #dueAt = 0;
  #uses = 0;

  constructor(paths: readonly string[], read: () => T) {
    this.#paths = paths;
    this.#read = read;
  }

  current(): T {
    const now = performance.now();
    this.#uses++;
    if (this.#state && now < this.#dueAt) return this.#state.value;
    this.#dueAt = now + Math.min(Math.max(this.#uses / USES_PER_MS, MIN_INTERVAL_MS), MAX_INTERVAL_MS);
    this.#uses = 0;
    const signature = this.#paths.map(signatureOf).join();
    if (signature !== this.#state?.signature) this.#state = { signature, value: this.#read() };
    return this.#state.value;
  }

  invalidate(): void {
    this.#state = undefined;
  }
}

function signatureOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
  } catch {
    return 'unreadable';
  }
}

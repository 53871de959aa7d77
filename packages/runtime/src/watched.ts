import { statSync } from 'node:fs';

/** Under load the files are looked at no more often than this, which is less than any edit takes. */
const MIN_INTERVAL_MS = 2;

/**
 * A value that is read from files, and read again when one has changed. It asks the file system when it is
 * used, so that a call right after an edit sees it, whichever editor or file system was involved.
 */
export class Watched<T> {
  readonly #paths: readonly string[];
  readonly #read: () => T;
  #state: { signature: string; value: T } | undefined;
  #checkedAt = 0;

  constructor(paths: readonly string[], read: () => T) {
    this.#paths = paths;
    this.#read = read;
  }

  current(): T {
    const now = performance.now();
    if (this.#state && now - this.#checkedAt < MIN_INTERVAL_MS) return this.#state.value;
    this.#checkedAt = now;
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

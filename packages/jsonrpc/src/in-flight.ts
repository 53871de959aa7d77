const SLOTS = 256;

/**
 * What is in flight, by number. A `Map` or `Set` that turns over quickly leaves a chain of outgrown tables,
 * through which V8 keeps every finished request alive until the next full collection.
 */
export class InFlight<T> {
  /** Keys are given out in order, so each has a slot by its low bits, unless an old one still sits there. */
  readonly #keys: number[] = [];
  readonly #slots: (T | undefined)[] = [];
  readonly #others: Record<number, T> = {};
  #size = 0;

  get size(): number {
    return this.#size;
  }

  /** Only a number is a key. */
  get(key: unknown): T | undefined {
    if (typeof key !== 'number') return undefined;
    return this.#keys[key % SLOTS] === key ? this.#slots[key % SLOTS] : this.#others[key];
  }

  /** A key is a whole number that has not been used before. */
  set(key: number, item: T): void {
    const slot = key % SLOTS;
    if (this.#slots[slot] !== undefined) this.#others[key] = item;
    else {
      this.#keys[slot] = key;
      this.#slots[slot] = item;
    }
    this.#size++;
  }

  delete(key: unknown): void {
    if (typeof key !== 'number' || this.get(key) === undefined) return;
    if (this.#keys[key % SLOTS] === key) this.#slots[key % SLOTS] = undefined;
    else delete this.#others[key];
    this.#size--;
  }

  /** In the order of their keys. */
  values(): T[] {
    const keys = [...this.#keys, ...Object.keys(this.#others).map(Number)].sort((a, b) => a - b);
    return keys.map((key) => this.get(key)).filter((item) => item !== undefined);
  }
}

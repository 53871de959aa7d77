/** The newest items that fit in a budget, and always the very newest. */
export class Tail<T> {
  readonly #budget: number;
  readonly #sizeOf: (item: T) => number;
  // Two stacks make a queue whose oldest item leaves in constant time, which `Array#shift` does not promise.
  #older: T[] = [];
  #newer: T[] = [];
  #size = 0;

  constructor(budget: number, sizeOf: (item: T) => number) {
    this.#budget = budget;
    this.#sizeOf = sizeOf;
  }

  push(item: T): void {
    this.#size += this.#sizeOf(item);
    while (this.#size > this.#budget) {
      if (this.#older.length === 0) [this.#older, this.#newer] = [this.#newer.reverse(), []];
      const oldest = this.#older.pop();
      if (oldest === undefined) break;
      this.#size -= this.#sizeOf(oldest);
    }
    this.#newer.push(item);
  }

  /** Oldest first. */
  items(): T[] {
    return this.#older.toReversed().concat(this.#newer);
  }

  /** Removes and returns every item, oldest first. */
  take(): T[] {
    const items = this.items();
    this.#older = [];
    this.#newer = [];
    this.#size = 0;
    return items;
  }
}

/** The last `limit` items. Unlike `slice(-limit)`, it gives none for 0. */
export function last<T>(limit: number, items: T[]): T[] {
  return items.slice(Math.max(0, items.length - limit));
}

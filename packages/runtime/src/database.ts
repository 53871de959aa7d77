import { join } from 'node:path';
import type { Store } from '@toolyard/store';

/** The home's store. It is loaded and opened on first use, and tried again after a failure. */
export class Database {
  readonly #file: string;
  #store: Promise<Store> | undefined;

  constructor(home: string) {
    this.#file = join(home, 'state.db');
  }

  open(): Promise<Store> {
    this.#store ??= import('@toolyard/store')
      .then(({ openStore }) => openStore({ file: this.#file }))
      .catch((error) => {
        this.#store = undefined;
        throw error;
      });
    return this.#store;
  }

  async close(): Promise<void> {
    await this.#store?.then((store) => store.close()).catch(() => {});
    this.#store = undefined;
  }
}

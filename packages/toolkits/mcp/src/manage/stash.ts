import { basename } from 'node:path';
import type { SecretStore } from '@toolyard/credentials';
import type { Definition } from '../config/definition.js';
import type { View } from '../view.js';

/** Secrets on their way from an entry to the store. Nothing is stored until `save`. */
export class Stash {
  readonly #values = new Map<string, string>();
  readonly #store: SecretStore;
  readonly #prefix: string;
  readonly #taken: Set<string>;

  private constructor(store: SecretStore, prefix: string, taken: Set<string>) {
    this.#store = store;
    this.#prefix = prefix;
    this.#taken = taken;
  }

  /** A name that the entry already uses is reused; one that another entry may use is not. */
  static async open(
    { pool, scope }: View,
    { name, origin, raw }: Pick<Definition, 'name' | 'origin' | 'raw'>,
  ): Promise<Stash> {
    const store = pool.host.secrets();
    const parts = origin === 'project' ? [basename(scope.project), name] : [name];
    const own = JSON.stringify(raw);
    const taken = (await store.list()).filter((secret) => !own.includes(`\${secret:${secret}}`));
    return new Stash(store, `mcp/${parts.map((part) => spell(part, 30)).join('/')}/`, new Set(taken));
  }

  get names(): string[] {
    return [...this.#values.keys()];
  }

  /** Gives the placeholder that stands for `value`. */
  put = (value: string, label: string): string => {
    const base = this.#prefix + spell(label, 45);
    let name = base;
    for (let n = 2; this.#taken.has(name); n++) name = `${base}-${n}`;
    this.#taken.add(name);
    this.#values.set(name, value);
    return `\${secret:${name}}`;
  };

  async save(): Promise<void> {
    for (const [name, value] of this.#values) await this.#store.set(name, value);
  }
}

function spell(text: string, maxLength: number): string {
  return text.replace(/[^\w-]/g, '-').slice(0, maxLength) || '-';
}

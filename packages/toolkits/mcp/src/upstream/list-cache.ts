import { readFileSync } from 'node:fs';
import { replaceFile } from '@toolyard/agent-config';
import type { TransportName } from '@toolyard/mcp-client';
import type { ListName, Lists, ServerDescription } from '@toolyard/mcp-protocol';

const VERSION = 1;

/** What is remembered of a server while it is not running. */
export interface Remembered extends Partial<Lists> {
  server?: ServerDescription;
  transport?: TransportName;
}

/** What a server last said, kept on disk. Its copies share one, and so one of them does the finding out. */
export class ListCache {
  /** The reading that is under way for each part. */
  readonly finding = new Map<ListName | 'server', Promise<unknown>>();
  readonly #file: string;
  #known: Remembered;
  #saving: Promise<void> = Promise.resolve();
  #isDirty = false;

  constructor(file: string) {
    this.#file = file;
    this.#known = load(file);
  }

  get known(): Remembered {
    return this.#known;
  }

  /** Returns whether anything differed. What is equal keeps its identity. */
  update(parts: Remembered): boolean {
    const known: Record<string, unknown> = { ...this.#known };
    const changed = Object.entries(parts).filter(
      ([name, part]) => JSON.stringify(part) !== JSON.stringify(known[name]),
    );
    if (changed.length === 0) return false;
    this.#known = { ...known, ...Object.fromEntries(changed) };
    if (!this.#isDirty) this.#saving = this.#saving.then(() => this.#save());
    this.#isDirty = true;
    return true;
  }

  flush(): Promise<void> {
    return this.#saving;
  }

  async #save(): Promise<void> {
    this.#isDirty = false;
    // Without its cache a server is merely started sooner.
    await replaceFile(this.#file, JSON.stringify({ version: VERSION, ...this.#known }), {
      mode: 0o600,
    }).catch(() => {});
  }
}

function load(file: string): Remembered {
  try {
    const { version, ...known } = JSON.parse(readFileSync(file, 'utf8'));
    return version === VERSION ? known : {};
  } catch {
    return {};
  }
}

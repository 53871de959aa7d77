import { join } from 'node:path';
import type { CallQuery, Store, StoredCall } from '@toolyard/store';
import { type CallRecord, errorInfo } from '@toolyard/toolkit';

const BATCH_MS = 250;
/** While the database is out of order, this many records wait for it. */
const MAX_PENDING = 100_000;
const MAX_TEXT_LENGTH = 500;

/** Writes the record of calls in batches, off their path. The database is loaded with the first batch. */
export class Recorder {
  readonly #file: string;
  readonly #warn: (message: string) => void;
  #store: Promise<Store> | undefined;
  #pending: { record: CallRecord; project: string }[] = [];
  #writing: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #isFailing = false;

  constructor(home: string, warn: (message: string) => void) {
    this.#file = join(home, 'state.db');
    this.#warn = warn;
  }

  add(record: CallRecord, project: string): void {
    // A dry run promises to write nothing.
    if (record.dryRun || this.#pending.length >= MAX_PENDING) return;
    this.#pending.push({ record, project });
    this.#timer ??= setTimeout(() => this.#flush(), BATCH_MS);
  }

  async list(query: CallQuery): Promise<StoredCall[]> {
    await this.#flush();
    return (await this.#open()).calls.list(query);
  }

  async close(): Promise<void> {
    await this.#flush();
    await this.#store?.then((store) => store.close()).catch(() => {});
    this.#store = undefined;
  }

  #flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#writing = this.#writing.then(() => this.#write());
    return this.#writing;
  }

  async #write(): Promise<void> {
    const batch = this.#pending;
    if (batch.length === 0) return;
    this.#pending = [];
    try {
      await (await this.#open()).calls.add(batch.map(toStored));
      this.#isFailing = false;
    } catch (error) {
      const { message, hint } = errorInfo(error);
      if (!this.#isFailing) this.#warn(`Calls are not being recorded. ${message} ${hint}`);
      this.#isFailing = true;
      this.#pending = batch.concat(this.#pending);
    }
  }

  #open(): Promise<Store> {
    this.#store ??= import('@toolyard/store')
      .then(({ openStore }) => openStore({ file: this.#file }))
      .catch((error) => {
        this.#store = undefined;
        throw error;
      });
    return this.#store;
  }
}

function toStored({ record, project }: { record: CallRecord; project: string }): StoredCall {
  const {
    startedAt,
    caller,
    tool,
    access = null,
    management,
    decision = null,
    status,
    durationMs,
    error,
  } = record;
  return {
    time: new Date(startedAt).toISOString(),
    project,
    caller,
    tool: tool.slice(0, MAX_TEXT_LENGTH),
    access,
    management,
    decision,
    outcome: status,
    durationMs,
    error: error ? { code: error.code, message: error.message.slice(0, MAX_TEXT_LENGTH) } : null,
  };
}

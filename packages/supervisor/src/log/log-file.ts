import { resolve } from 'node:path';
import { atLeast, checkText } from '../options.js';
import type { LogLine } from './log.js';
import { appendRotating, readRotating } from './rotating-file.js';
import { last, Tail } from './tail.js';

/** The limit of a `LogFile`. */
export interface LogFileOptions {
  /** The size at which the file moves to `<path>.1`, and the most that waits in memory. Default 1 MiB. */
  maxBytes?: number;
}

const BATCH_MS = 20;

/** Log lines on disk, as JSON lines. Several processes may append to one file. */
export class LogFile {
  readonly path: string;
  readonly #maxBytes: number;
  readonly #pending: Tail<string>;
  #batchTimer: NodeJS.Timeout | undefined;
  #lastTask: Promise<unknown> = Promise.resolve();

  constructor(path: string, { maxBytes = 1024 * 1024 }: LogFileOptions = {}) {
    checkText('path', path);
    this.path = resolve(path);
    this.#maxBytes = atLeast(1, 'maxBytes', maxBytes);
    this.#pending = new Tail(maxBytes, (json) => Buffer.byteLength(json));
  }

  /** Queues a line for the next batch. If the disk fails or falls behind, the oldest queued lines are lost. */
  append({ time, stream, text }: LogLine): void {
    this.appendRecord({ time, stream, text });
  }

  /** Like `append`, for a line with fields of the caller's own. `read` passes over such lines. */
  appendRecord(record: object): void {
    this.#pending.push(`${JSON.stringify(record)}\n`);
    this.#batchTimer ??= setTimeout(() => this.flush(), BATCH_MS);
  }

  /** Writes what is queued. It never rejects: lines that could not be written wait for the next batch. */
  flush(): Promise<void> {
    return this.#inTurn(async () => {
      clearTimeout(this.#batchTimer);
      this.#batchTimer = undefined;
      const batch = this.#pending.take();
      if (batch.length === 0) return;
      try {
        await appendRotating(this.path, batch.join(''), this.#maxBytes);
      } catch {
        for (const json of batch.concat(this.#pending.take())) this.#pending.push(json);
      }
    });
  }

  /** The newest lines, oldest first, from both generations and the queue. Torn lines are skipped. */
  async read({ limit = Infinity }: { limit?: number } = {}): Promise<LogLine[]> {
    atLeast(0, 'limit', limit);
    return this.#inTurn(async () => {
      const written = (await readRotating(this.path)).split('\n');
      return last(limit, written.concat(this.#pending.items()).flatMap(parseLine));
    });
  }

  /** Reads and writes take turns, so that a read never misses a batch on its way to the disk. */
  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#lastTask.then(task, task);
    this.#lastTask = result;
    return result;
  }
}

function parseLine(json: string): LogLine[] {
  try {
    const { time, stream, text }: Record<string, unknown> = JSON.parse(json);
    const isLine = typeof time === 'string' && typeof stream === 'string' && typeof text === 'string';
    return isLine ? [{ time, stream, text }] : [];
  } catch {
    return [];
  }
}

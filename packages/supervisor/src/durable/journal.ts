import * as fs from 'node:fs';
import { dirname } from 'node:path';
import type { LogLine } from '../log/log.js';

const FIRST_READ_BYTES = 64 * 1024;

/** A line of a journal. */
export interface JournalLine extends LogLine {
  /** Rises with each line, also from one journal to another and across restarts. */
  seq: number;
}

/** As it is stored: with how far its spool had been read, so that both are written at once or not at all. */
type Entry = JournalLine & { offset?: number };

let lastSeq = 0;

/** Log lines on disk, as JSON lines with one rotated generation. It has one writer, whose writes are immediate. */
export class Journal {
  readonly #path: string;
  readonly #maxBytes: number;

  constructor(path: string, maxBytes: number) {
    this.#path = path;
    this.#maxBytes = maxBytes;
  }

  /** It never throws: lines that the disk does not take are lost. */
  append(lines: readonly LogLine[], offset: number): void {
    const entries = lines.map(({ time, stream, text }) => {
      lastSeq = Math.max(lastSeq + 1, Date.now() * 1000);
      return `${JSON.stringify({ seq: lastSeq, time, stream, text })}\n`;
    });
    // The first line end closes a line that a full disk has torn.
    const batch = `\n${entries.join('')}${JSON.stringify({ offset })}`;
    try {
      const size = fs.statSync(this.#path, { throwIfNoEntry: false })?.size;
      if (size === undefined) fs.mkdirSync(dirname(this.#path), { recursive: true, mode: 0o700 });
      else if (size + batch.length > this.#maxBytes) fs.renameSync(this.#path, `${this.#path}.1`);
      fs.appendFileSync(this.#path, batch, { mode: 0o600 });
    } catch {
      // A log is not worth stopping for.
    }
  }

  /** The `offset` of the last `append`. */
  offset(): number {
    const isMark = (entry: Partial<Entry>) => entry.offset !== undefined;
    return this.#tail((entries) => entries.some(isMark)).findLast(isMark)?.offset ?? 0;
  }

  /** The newest `limit` lines, or with `after`, the first `limit` that follow that `seq`. Oldest first. */
  read({ limit, after }: { limit: number; after?: number | undefined }): JournalLine[] {
    const linesOf = (entries: Partial<Entry>[]) =>
      entries.filter((entry): entry is Entry => entry.seq !== undefined);
    const isEnough = (lines: Entry[]) =>
      after === undefined ? lines.length >= limit : Number(lines[0]?.seq) <= after;
    const lines = linesOf(this.#tail((entries) => isEnough(linesOf(entries))));
    return after === undefined
      ? lines.slice(Math.max(0, lines.length - limit))
      : lines.filter(({ seq }) => seq > after).slice(0, limit);
  }

  remove(): void {
    for (const path of [this.#path, `${this.#path}.1`]) fs.rmSync(path, { force: true });
  }

  /** Reads ever more of the end until it is enough, so that the usual short read costs little. */
  #tail(isEnough: (entries: Partial<Entry>[]) => boolean): Partial<Entry>[] {
    let newer: Partial<Entry>[] = [];
    for (const path of [this.#path, `${this.#path}.1`]) {
      for (let bytes = FIRST_READ_BYTES; ; bytes *= 4) {
        const end = readEnd(path, bytes);
        const entries = end.toString().split('\n').flatMap(parse).concat(newer);
        if (isEnough(entries)) return entries;
        if (end.length === bytes) continue;
        newer = entries;
        break;
      }
    }
    return newer;
  }
}

function readEnd(path: string, bytes: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, 'r');
    const { size } = fs.fstatSync(descriptor);
    const end = Buffer.alloc(Math.min(size, bytes));
    return end.subarray(0, fs.readSync(descriptor, end, 0, end.length, size - end.length));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function parse(json: string): Partial<Entry>[] {
  try {
    return json.startsWith('{') ? [JSON.parse(json)] : [];
  } catch {
    return [];
  }
}

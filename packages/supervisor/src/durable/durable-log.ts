import { type FSWatcher, rmSync, watch } from 'node:fs';
import { Log, type LogLine } from '../log/log.js';
import { Journal, type JournalLine } from './journal.js';
import { Spool } from './spool.js';

const READ_DELAY_MS = 10;
/** How long a line with no end, such as a prompt, waits for one. */
const PARTIAL_MS = 500;
/** For file systems that report no changes. */
const SWEEP_MS = 5000;

/** Where a `DurableLog` is kept. */
export interface DurableLogOptions {
  path: string;
  /** The size at which the file moves to `<path>.1`. Default 4 MiB. */
  maxBytes?: number;
  redact?: (text: string) => string;
  onLines?: (lines: readonly LogLine[]) => void;
}

/**
 * The output of a durable process. The process appends to `output`; while the log is followed, lines move from
 * there to `path`, timed and redacted. Each moves exactly once, however often the owner dies.
 */
export class DurableLog {
  /** The file to give to `startDurable`. */
  readonly output: string;
  readonly #journal: Journal;
  readonly #options: DurableLogOptions;
  #following: { spool: Spool; sweep: NodeJS.Timeout; watcher: FSWatcher | undefined } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isPartialDue = false;
  #holdsSecret = false;

  constructor(options: DurableLogOptions) {
    this.output = `${options.path}.spool`;
    this.#options = options;
    this.#journal = new Journal(options.path, options.maxBytes ?? 4 * 2 ** 20);
  }

  /** Starts to move lines, beginning with those that were printed while nobody did. It never throws. */
  follow(): void {
    if (this.#following) return;
    try {
      const spool = new Spool(this.output, this.#journal.offset());
      this.#following = {
        spool,
        sweep: setInterval(() => this.#move(), SWEEP_MS).unref(),
        watcher: undefined,
      };
      this.#move();
      this.#following.watcher = watch(this.output, { persistent: false }, () => this.#moveSoon()).on(
        'error',
        () => {},
      );
    } catch {
      // With no file there is no output, and with no watcher there is the sweep.
    }
  }

  /** Adds a line of the owner's, after all that the process has printed. */
  add(stream: string, text: string): void {
    this.#catchUp(false);
    this.#write((log) => log.add(stream, text));
  }

  /** The newest `limit` lines, or with `after`, the first that follow that `seq`. */
  read({ limit = Infinity, after }: { limit?: number; after?: number | undefined } = {}): JournalLine[] {
    this.#catchUp(false);
    return this.#journal.read({ limit, after });
  }

  /** Stops following. With `hasEnded`, the rest is read and the spool is deleted. */
  close({ hasEnded }: { hasEnded: boolean }): void {
    const following = this.#following;
    if (!following) return;
    this.#catchUp(hasEnded);
    this.#following = undefined;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    clearInterval(following.sweep);
    following.watcher?.close();
    following.spool.close();
    if (!hasEnded) return;
    rmSync(this.output, { force: true });
    this.#journal.append([], 0);
  }

  remove(): void {
    this.close({ hasEnded: true });
    this.#journal.remove();
  }

  /** It reads no more than was there at the start, so that an endless printer cannot hold it. */
  #catchUp(toEnd: boolean): void {
    for (let left = this.#following?.spool.backlog ?? 0; left > 0; ) left -= this.#move(toEnd) || left;
  }

  #moveSoon(): void {
    if (this.#timer && !this.#isPartialDue) return;
    this.#schedule(false);
  }

  #schedule(isPartial: boolean): void {
    clearTimeout(this.#timer);
    this.#isPartialDue = isPartial;
    const move = () => {
      this.#timer = undefined;
      this.#move(isPartial);
    };
    this.#timer = setTimeout(move, isPartial ? PARTIAL_MS : READ_DELAY_MS).unref();
  }

  /** Gives how many bytes it has dealt with. */
  #move(toEnd = false): number {
    const spool = this.#following?.spool;
    if (!spool || spool.backlog <= 0) return 0;
    const { bytes, skipped } = spool.read(toEnd);
    if (bytes.length + skipped > 0) {
      this.#write((log) => {
        if (skipped > 0) log.add('supervisor', `${skipped} bytes came too fast, and were dropped`);
        const writer = log.writer('output');
        writer.write(bytes);
        writer.flush();
      });
    }
    if ((spool.isLarge || this.#holdsSecret) && spool.empty()) {
      this.#holdsSecret = false;
      this.#journal.append([], 0);
    }
    if (spool.backlog > 0) this.#schedule(bytes.length + skipped === 0);
    return bytes.length + skipped;
  }

  #write(fill: (log: Log) => void): void {
    const lines: LogLine[] = [];
    const redact = (text: string) => {
      const safe = this.#options.redact?.(text) ?? text;
      this.#holdsSecret ||= safe !== text;
      return safe;
    };
    fill(new Log({ maxBytes: 1, redact, onLine: (line) => lines.push(line) }));
    this.#journal.append(lines, this.#following?.spool.offset ?? this.#journal.offset());
    this.#options.onLines?.(lines);
  }
}

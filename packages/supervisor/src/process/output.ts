import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable } from 'node:stream';
import type { Log } from '../log/log.js';
import { within } from '../wait.js';

/** Output ends when the last process closes the pipe, and one that has left the group may never do so. */
const DRAIN_MS = 250;
/** Logged in one turn of the event loop, so that a process that prints without end cannot starve it. */
const BYTES_PER_TURN = 4096;

/** A child's stdout and stderr, on their way to the log or the caller. */
export class Output {
  readonly #streams: Readable[];
  readonly #writers: { flush(): void }[] = [];
  readonly #closed: Promise<unknown>;
  #draining = false;

  constructor(child: ChildProcessWithoutNullStreams, log: Log, stdout: 'log' | 'pipe') {
    this.#streams = [child.stdout, child.stderr];
    this.#closed = Promise.all(this.#streams.map(untilClosed));
    if (stdout === 'log') this.#copy(child.stdout, log.writer('stdout'));
    this.#copy(child.stderr, log.writer('stderr'));
  }

  /** Waits, within a limit, for what has been written so far. */
  async drain(): Promise<void> {
    this.#draining = true;
    await within(DRAIN_MS, this.#closed);
    // Timers run before reads, so after a busy spell the time can be up with the last words still unread.
    await new Promise(setImmediate);
    for (const writer of this.#writers) writer.flush();
  }

  /** Lets go of pipes that an outsider still holds, which would otherwise keep this process alive. */
  async close(): Promise<void> {
    await this.drain();
    await Promise.all(this.#streams.map(destroyOnceRead));
  }

  #copy(stream: Readable, writer: ReturnType<Log['writer']>): void {
    this.#writers.push(writer);
    stream.on('end', () => writer.flush());
    stream.on('data', (chunk: Buffer) => {
      if (this.#draining) return writer.write(chunk);
      stream.pause();
      stream.unshift(chunk.subarray(BYTES_PER_TURN));
      writer.write(chunk.subarray(0, BYTES_PER_TURN));
      setImmediate(() => stream.resume());
    });
  }
}

function untilClosed(stream: Readable): Promise<void> {
  return new Promise((resolve) => stream.on('error', () => {}).once('close', resolve));
}

/** A slow reader keeps the stream for as long as it has something left to read. */
async function destroyOnceRead(stream: Readable): Promise<void> {
  if (stream.destroyed) return;
  // A buffer that was emptied only just now has had no turn to refill from the pipe.
  const wasEmpty = stream.readableLength === 0;
  await new Promise(setImmediate);
  if (wasEmpty && stream.readableLength === 0) stream.destroy();
  else setTimeout(destroyOnceRead, DRAIN_MS, stream).unref();
}

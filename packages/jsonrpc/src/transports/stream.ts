import type { Readable, Writable } from 'node:stream';
import { ErrorCode, RpcError, tooLarge } from '../error.js';
import { LineFramer } from '../line-framer.js';
import { DEFAULT_MAX_MESSAGE_BYTES, type Receiver, type Transport } from '../transport.js';
import { readEdges } from './edges.js';
import { LineWriter } from './line-writer.js';

/** How long an oversized line may go on before the connection is given up for lost. */
const DISCARD_MS = 2000;
/** How long to read on after the output is lost: a process that exits may have just written its answer. */
const LAST_WORDS_MS = 1000;
/** Answers to what was already asked keep coming, so past four times the limit a reader gets only this long. */
const OVERFULL_STALL_MS = 1000;

/** The limits of a stream transport. */
export interface StreamOptions {
  /** The cap on an incoming message. The default is 64 MiB. */
  maxMessageBytes?: number;
  /** With more than this unread by the other side, we stop reading too. The default is 32 MiB. */
  maxBacklogBytes?: number;
  /** A reader that leaves such a backlog untouched for this long is cut off, and one with four times that after 1 s. The default is 30 s. */
  stallMs?: number;
  /** Drops a last line that has no line end, for a sender that always writes one unless it is cut off. */
  requireNewline?: boolean;
}

/** One message a line, over a pair of byte streams such as a process's pipes, or a socket given twice. */
export function streamTransport(input: Readable, output: Writable, options: StreamOptions = {}): Transport {
  const {
    maxMessageBytes = DEFAULT_MAX_MESSAGE_BYTES,
    maxBacklogBytes = 2 ** 25,
    stallMs = 30_000,
  } = options;
  let receiver: Receiver | undefined;
  let discardTimer: NodeJS.Timeout | undefined;
  let stallTimer: NodeJS.Timeout | undefined;
  let lastWordsTimer: NodeJS.Timeout | undefined;
  let progressAt = 0;
  const isDuplex = Object.is(input, output);

  const writer = new LineWriter(output, () => {
    if (!stallTimer) return;
    progressAt = Date.now();
    if (writer.backlog > maxBacklogBytes) return void stallTimer.refresh();
    clearTimeout(stallTimer);
    stallTimer = undefined;
    input.resume();
  });

  const framer = new LineFramer(maxMessageBytes, {
    line: (text) => receiver?.message(text),
    overflow() {
      discardTimer = setTimeout(() => close(tooLarge(maxMessageBytes)), DISCARD_MS);
    },
    discarded(head, tail) {
      clearTimeout(discardTimer);
      receiver?.dropped({ error: tooLarge(maxMessageBytes), ...readEdges(head, tail) });
    },
  });

  function read(chunk: Buffer | string): void {
    framer.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
  }

  function cutOff(): void {
    close(
      new RpcError(
        ErrorCode.ConnectionClosed,
        `the other side has read nothing for ${Date.now() - progressAt} ms`,
      ),
    );
    output.destroy();
  }

  function outputLost(error?: Error): void {
    if (isDuplex) close(error);
    else if (receiver) lastWordsTimer ??= setTimeout(close, LAST_WORDS_MS, error);
  }

  function close(error?: Error): void {
    const listener = receiver;
    if (!listener) return;
    receiver = undefined;
    for (const timer of [discardTimer, stallTimer, lastWordsTimer]) clearTimeout(timer);
    input.off('data', read);
    writer.end();
    // A socket is both streams: destroying it at once would lose what was just written.
    if (isDuplex && !output.writableFinished) output.once('finish', () => input.destroy());
    else if (isDuplex || error) input.destroy();
    // A process that writes on its way out would die of a broken pipe, so that is read and thrown away.
    else Object(input.resume()).unref?.();
    listener.closed(error);
  }

  return {
    start(listener) {
      receiver = listener;
      input.on('data', read).on('error', close).resume();
      input.once('end', () => {
        if (!options.requireNewline) framer.end();
        receiver?.ended();
      });
      input.once('close', () => receiver?.ended());
      output.on('error', outputLost).once('close', () => outputLost());
    },
    send(text) {
      if (!receiver) return;
      const isOverfull = stallTimer && writer.backlog > 4 * maxBacklogBytes;
      if (isOverfull && Date.now() - progressAt > OVERFULL_STALL_MS) return cutOff();
      writer.write(text);
      if (stallTimer || writer.backlog <= maxBacklogBytes) return;
      input.pause();
      progressAt = Date.now();
      stallTimer = setTimeout(cutOff, stallMs);
    },
    congestion: () => (receiver ? writer.congestion() : undefined),
    close: () => close(),
  };
}

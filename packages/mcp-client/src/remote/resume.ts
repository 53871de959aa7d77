import { sleep } from '../clock.js';
import { hasCode, isTransient } from '../error.js';
import { EventStream } from './events.js';
import type { Exchange } from './exchange.js';
import { connectionLost, notMcp } from './failures.js';
import type { Reply } from './reply.js';

const MAX_FAILURES = 4;

/** Asks for a stream of events, or for the rest of one. */
export type OpenStream = (stream: EventStream) => Promise<Reply>;

/** How the answer to one request is read. */
export interface AnswerStream {
  exchange: Exchange;
  maxMessageBytes: number;
  /** Absent where streams cannot be resumed. */
  reopen: OpenStream | undefined;
  noise(text: string): void;
}

/** Reads a request's own stream up to its answer. If it ends early, asks for the rest, never for a new run. */
export async function readAnswer(first: Reply, options: AnswerStream): Promise<void> {
  const { exchange, reopen } = options;
  const stream = new EventStream(options.maxMessageBytes);
  const onEvent = (type: string, data: string) => {
    if (type === 'endpoint') throw notMcp(first.url, 'a stream of the older HTTP+SSE transport');
    if (type === 'message' && !exchange.receive(data)) options.noise(data);
  };

  for (let reply = first; ; ) {
    const cause = await stream.read(reply, onEvent).catch((error) => {
      if (isTransient(error)) return error;
      throw error;
    });
    if (exchange.isAnswered) return;
    if (!reopen || !stream.lastEventId) throw connectionLost(first.url, cause);
    reply = await resume(stream, reopen, exchange.signal).catch((error) => {
      // Above all, this must not pass for a request that the server turned away unread.
      const isLost = isTransient(error) || hasCode(error, 'session_expired', 'http_error', 'not_mcp');
      throw isLost ? connectionLost(first.url, error) : error;
    });
  }
}

/** Waits as long as the server asked, then opens the stream again. It tries a few times. */
export async function resume(stream: EventStream, open: OpenStream, signal: AbortSignal): Promise<Reply> {
  for (let failures = 0; ; failures++) {
    await sleep(stream.delayMs(failures), signal);
    try {
      return await open(stream);
    } catch (error) {
      if (!isTransient(error) || failures + 1 === MAX_FAILURES) throw error;
    }
  }
}

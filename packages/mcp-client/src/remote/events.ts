import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { backoffMs } from '../clock.js';
import { tooLarge } from './failures.js';
import type { Reply } from './reply.js';

const MIN_RETRY_MS = 50;
/** Room for the field names around an event's data. */
const FRAMING_BYTES = 1024;
/** A line of data costs the parser far more than its length, which is all that its own cap counts. */
const MAX_DATA_LINES = 1_000_000;

/** A stream of server-sent events, which may come in several responses, each going on from the last. */
export class EventStream {
  lastEventId: string | undefined;
  #retryMs: number | undefined;
  readonly #maxBytes: number;

  constructor(maxMessageBytes: number) {
    this.#maxBytes = maxMessageBytes;
  }

  /** The headers of a request for the stream, or for the rest of it. */
  get headers(): Record<string, string> {
    return { accept: 'text/event-stream', ...(this.lastEventId && { 'last-event-id': this.lastEventId }) };
  }

  /** How long to wait before asking for more: as long as the server said, and longer after failures. */
  delayMs(failures: number): number {
    return Math.max(this.#retryMs ?? backoffMs(0), failures > 0 ? backoffMs(failures) : MIN_RETRY_MS);
  }

  /** Reads one response to its end. What `onEvent` throws closes it. */
  async read(reply: Reply, onEvent: (type: string, data: string) => void): Promise<void> {
    const maxBytes = this.#maxBytes;
    let dataLines = 0;
    const parser = createParser({
      maxBufferSize: maxBytes + FRAMING_BYTES,
      onEvent: ({ id, event, data }: EventSourceMessage) => {
        dataLines = 0;
        if (data.length * 3 > maxBytes && Buffer.byteLength(data) > maxBytes) throw tooLarge(maxBytes);
        this.lastEventId = id ?? this.lastEventId;
        // An empty event only hands out an id.
        if (data !== '') onEvent(event || 'message', data);
      },
      onRetry: (ms) => {
        this.#retryMs = ms;
      },
      onError({ type }) {
        if (type === 'max-buffer-size-exceeded') throw tooLarge(maxBytes);
      },
    });
    const decoder = new TextDecoder();
    for await (const chunk of reply.chunks()) {
      const text = decoder.decode(chunk, { stream: true });
      dataLines += text.match(/[\r\n]data/g)?.length ?? 0;
      if (dataLines > MAX_DATA_LINES) throw tooLarge(maxBytes);
      parser.feed(text);
      // The parser holds back a last CR in case an LF follows, which would hold back the event that it ends.
      if (text.endsWith('\r\r')) parser.feed('\n');
    }
  }
}

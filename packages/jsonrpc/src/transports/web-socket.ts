import { ErrorCode, RpcError, tooLarge } from '../error.js';
import { DEFAULT_MAX_MESSAGE_BYTES, type Receiver, type Transport } from '../transport.js';
import { readEdges } from './edges.js';

const CONNECTING = 0;
const OPEN = 1;
const CONGESTED_BYTES = 1024 * 1024;
const POLL_MS = 10;

/** The part of a WebSocket that the transport uses. A browser's and that of the `ws` package both fit. */
export interface WebSocketLike {
  readonly readyState: number;
  readonly bufferedAmount: number;
  binaryType: string;
  send(text: string): void;
  close(): void;
  addEventListener(type: 'open' | 'close', listener: () => void): void;
  addEventListener(type: 'error', listener: (event: object) => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

/** The limits of a WebSocket transport. */
export interface WebSocketOptions {
  /** The cap on an incoming message, 64 MiB by default. Give `ws` a `maxPayload` too: it buffers first. */
  maxMessageBytes?: number;
  /** A reader that falls this far behind is cut off. The default is 256 MiB. */
  maxBacklogBytes?: number;
}

/** One message a frame. The socket may still be connecting. */
export function webSocketTransport(socket: WebSocketLike, options: WebSocketOptions = {}): Transport {
  const { maxMessageBytes = DEFAULT_MAX_MESSAGE_BYTES, maxBacklogBytes = 2 ** 28 } = options;
  const unsent: string[] = [];
  let receiver: Receiver | undefined;
  let congestion: Promise<void> | undefined;

  function close(error?: Error): void {
    const listener = receiver;
    receiver = undefined;
    socket.close();
    listener?.closed(error);
  }

  function read(data: unknown): void {
    const text = data instanceof ArrayBuffer ? new TextDecoder().decode(data) : String(data);
    if (fits(text, maxMessageBytes)) receiver?.message(text);
    else
      receiver?.dropped({
        error: tooLarge(maxMessageBytes),
        ...readEdges(text.slice(0, 256), text.slice(-256)),
      });
  }

  const isCongested = () => receiver !== undefined && socket.bufferedAmount > CONGESTED_BYTES;

  // A WebSocket has no event for its buffer's draining.
  async function drain(): Promise<void> {
    while (isCongested()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    congestion = undefined;
  }

  return {
    start(listener) {
      receiver = listener;
      socket.binaryType = 'arraybuffer';
      socket.addEventListener('open', () => {
        for (const text of unsent.splice(0)) socket.send(text);
      });
      socket.addEventListener('message', ({ data }) => read(data));
      socket.addEventListener('error', (event) =>
        close(
          'error' in event && event.error instanceof Error ? event.error : new Error('the WebSocket failed'),
        ),
      );
      socket.addEventListener('close', () => close());
      if (socket.readyState > OPEN) queueMicrotask(close);
    },
    send(text) {
      if (socket.readyState === CONNECTING) unsent.push(text);
      else if (socket.bufferedAmount > maxBacklogBytes) {
        close(new RpcError(ErrorCode.ConnectionClosed, 'the other side has stopped reading'));
      } else if (socket.readyState === OPEN) socket.send(text);
    },
    congestion() {
      if (isCongested()) congestion ??= drain();
      return congestion;
    },
    close: () => close(),
  };
}

function fits(text: string, maxBytes: number): boolean {
  // A UTF-16 unit takes at most three bytes, so most texts need no encoding to be measured.
  return text.length * 3 <= maxBytes || new TextEncoder().encode(text).length <= maxBytes;
}

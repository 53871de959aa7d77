import type { Id } from './decode.js';
import type { RpcError } from './error.js';

/** The default cap on the size of one message: 64 MiB. */
export const DEFAULT_MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** Carries whole messages, as text, in both directions. */
export interface Transport {
  /** Begins to deliver. It is called once. */
  start(receiver: Receiver): void;
  send(text: string): void;
  /** While the other side reads more slowly than we write, a promise of its catching up. It never rejects. */
  congestion?(): Promise<void> | undefined;
  /** Sends what is queued, then ends the connection. */
  close(): void;
}

/** What a transport reports to. */
export interface Receiver {
  message(text: string): void;
  /** A message was dropped unread; the connection goes on. */
  dropped(message: DroppedMessage): void;
  /** Nothing more will arrive, but answers can still be sent. */
  ended(): void;
  closed(error?: Error): void;
}

/** What the two ends of an oversized message showed of it. */
export interface DroppedMessage {
  error: RpcError;
  id: Id | undefined;
  /** Whether it was a request or notification, rather than a response. */
  isCall: boolean;
}

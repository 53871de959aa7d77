import { sleep } from '../clock.js';
import { hasCode, isTransient } from '../error.js';
import { EventStream } from './events.js';
import type { OpenStream } from './resume.js';

/** A stream that lasted this long was not a failure, however it ended. */
const STEADY_MS = 10_000;

/** How the stream that belongs to no request is read. */
export interface StandingStream {
  open: OpenStream;
  signal: AbortSignal;
  maxMessageBytes: number;
  onMessage(text: string): void;
  /** Called when the first attempt has had its outcome, whichever that is. */
  onTried(): void;
}

/**
 * Keeps open the stream on which a server speaks outside any request, until the signal aborts. It resolves if
 * the server offers none, and rejects if the server stops offering one.
 */
export async function keepStanding(options: StandingStream): Promise<void> {
  const { signal } = options;
  const stream = new EventStream(options.maxMessageBytes);
  let hasOpened = false;
  for (let failures = 0; ; ) {
    const startedAt = performance.now();
    const before = stream.lastEventId;
    try {
      const reply = await options.open(stream).finally(options.onTried);
      hasOpened = true;
      await stream.read(reply, (type, data) => type === 'message' && options.onMessage(data));
    } catch (error) {
      if (!hasOpened && hasCode(error, 'http_error', 'not_mcp', 'session_expired')) return;
      // The server no longer has that event, or would only repeat the one that was too large.
      const isStuck = hasCode(error, 'message_too_large') || (before && hasCode(error, 'http_error'));
      if (!isTransient(error)) {
        if (!isStuck) throw error;
        stream.lastEventId = undefined;
      }
    }
    const hasAdvanced = stream.lastEventId !== undefined && stream.lastEventId !== before;
    if (hasAdvanced || performance.now() - startedAt > STEADY_MS) failures = 0;
    await sleep(stream.delayMs(failures++), signal);
  }
}

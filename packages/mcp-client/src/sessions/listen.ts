import { backoffMs, sleep } from '../clock.js';
import type { Connection, Send } from '../connection.js';
import { invalidResponse, isTransient, messageOf } from '../error.js';
import { following } from '../signals.js';

const METHOD = 'subscriptions/listen';
/** A stream that lasted this long was not a failure, however it ended. */
const STEADY_MS = 10_000;

/** What to hear of, and for how long. */
export interface Listen {
  connection: Connection;
  send: Send;
  filter: object;
  signal: AbortSignal;
  /** Whether a transient failure of the first attempt is retried too. */
  isPatient?: boolean;
  /** Called when the stream is open again after a gap, in which notifications may have been lost. */
  onRestored?: () => void;
}

/** Opens a stream of notifications, and opens it again whenever it ends. Resolves when first acknowledged. */
export function keepListening(listen: Listen): Promise<void> {
  const { connection } = listen;
  return new Promise((resolve, reject) => {
    following([listen.signal, connection.lifetime], async ({ signal }) => {
      let wasAcknowledged = false;
      for (let attempt = 0, failures = 0; ; attempt++) {
        const startedAt = performance.now();
        const error = await listenOnce(listen, signal, () => {
          wasAcknowledged = true;
          if (attempt > 0) listen.onRestored?.();
          resolve();
        });
        signal.throwIfAborted();
        if (!wasAcknowledged && !(listen.isPatient && isTransient(error))) {
          throw error ?? invalidResponse(METHOD, 'came with no acknowledgement');
        }
        if (performance.now() - startedAt > STEADY_MS) failures = 0;
        else if (error && failures === 1) {
          connection.settings.log?.add('warning', `Notifications are interrupted: ${messageOf(error)}`);
        }
        await sleep(backoffMs(failures++), signal);
      }
    }).catch(reject);
  });
}

/** Resolves when the stream has ended, with the error if there was one. */
async function listenOnce(listen: Listen, signal: AbortSignal, onAcknowledged: () => void): Promise<unknown> {
  const { inbox, peer } = listen.connection;
  const ids: number[] = [];
  const onBegun = (id: number) => {
    ids.push(id);
    inbox.listens.set(id, {
      acknowledged() {
        // The timeout is for the acknowledgement; the stream itself may be quiet for ever.
        peer.hold(id);
        onAcknowledged();
      },
      cancelled: () => peer.reject(id, undefined),
    });
  };
  try {
    await listen.send(METHOD, { notifications: listen.filter }, { signal, onBegun });
    return undefined;
  } catch (error) {
    return error;
  } finally {
    for (const id of ids) inbox.listens.delete(id);
  }
}

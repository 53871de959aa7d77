import type { SignalLike } from '@toolyard/jsonrpc';

/** Waits for `work`, or rejects with the signal's reason, even if the work pays the signal no heed. */
export function abortable<T>(work: Promise<T>, signal: SignalLike | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const forget = onAbort(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(forget);
  });
}

/**
 * Runs `work` under a controller that follows each of `signals`. `AbortSignal.any` would leave a trace of
 * every request on a signal that lives as long as the connection.
 */
export async function following<T>(
  signals: readonly (SignalLike | undefined)[],
  work: (controller: AbortController) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const links = signals.map((signal) => signal && onAbort(signal, () => controller.abort(signal.reason)));
  try {
    controller.signal.throwIfAborted();
    return await work(controller);
  } finally {
    for (const forget of links) forget?.();
  }
}

/** Calls `listener` when the signal aborts, or now if it has. What it returns stops that. */
export function onAbort(signal: SignalLike, listener: () => void): () => void {
  if (signal.aborted) listener();
  else signal.addEventListener('abort', listener);
  return () => signal.removeEventListener('abort', listener);
}

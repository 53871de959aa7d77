/** The longest delay that a timer takes; beyond it, it fires at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Waits for `work`, or rejects with the signal's reason. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
  });
}

/** Runs `work` with a signal that is aborted at the deadline, with `signal`, and when the work has ended. */
export async function withDeadline<T>(
  { ms, error, signal }: { ms: number; error: () => Error; signal: AbortSignal | undefined },
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const controller = new AbortController();
  const forward = () => controller.abort(signal?.reason);
  const timer = setTimeout(() => controller.abort(error()), Math.min(ms, MAX_DELAY_MS));
  signal?.addEventListener('abort', forward);
  try {
    return await unlessAborted(work(controller.signal), controller.signal);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', forward);
    controller.abort();
  }
}

/** Work that concurrent callers share. Its signal is aborted when the last of them has given up. */
export class SharedWork<T> {
  #current: { result: Promise<T>; controller: AbortController; waiting: number } | undefined;

  async join(signal: AbortSignal | undefined, start: (signal: AbortSignal) => Promise<T>): Promise<T> {
    signal?.throwIfAborted();
    if (!this.#current) {
      const controller = new AbortController();
      this.#current = { result: start(controller.signal), controller, waiting: 0 };
    }
    const current = this.#current;
    current.waiting += 1;
    try {
      return await unlessAborted(current.result, signal);
    } finally {
      current.waiting -= 1;
      if (current.waiting === 0) {
        this.#current = undefined;
        current.controller.abort(signal?.reason);
      }
    }
  }
}

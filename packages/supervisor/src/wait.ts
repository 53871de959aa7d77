/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Waits for `ms`, and resolves early if `signal` aborts. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return within(ms, new Promise(() => {}), signal);
}

/** Waits until `event` settles, `ms` have passed or `signal` aborts. It leaves no timer or listener behind. */
export function within(ms: number, event: Promise<unknown>, signal?: AbortSignal): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, Math.max(0, Math.min(ms, LONGEST_TIMER_MS)));
    signal?.addEventListener('abort', finish);
    event.then(finish, finish);
  });
}

/** Repeats `attempt`, often at first and then less, until it returns something truthy or time runs out. */
export async function poll<T>(ms: number, attempt: () => T, signal?: AbortSignal): Promise<T | undefined> {
  const deadline = performance.now() + ms;
  for (let interval = 1; !signal?.aborted; interval = Math.min(interval * 2, 25)) {
    const result = attempt();
    if (result) return result;
    const remaining = deadline - performance.now();
    if (remaining <= 0) break;
    await sleep(Math.min(interval, remaining), signal);
  }
  return undefined;
}

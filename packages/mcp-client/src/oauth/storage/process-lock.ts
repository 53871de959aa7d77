const queues = new Map<string, Promise<unknown>>();

/** Runs the work given under one name in turn, within this process. */
export function processLock<T>(name: string, work: () => Promise<T>): Promise<T> {
  const result = (queues.get(name) ?? Promise.resolve()).then(work);
  const finished = Promise.allSettled([result]).then(() => {
    if (queues.get(name) === finished) queues.delete(name);
  });
  queues.set(name, finished);
  return result;
}

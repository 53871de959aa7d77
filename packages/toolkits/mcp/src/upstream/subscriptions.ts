import type { McpClient } from '@toolyard/mcp-client';
import type { Notify } from '@toolyard/mcp-gateway';
import type { Keeper } from './keeper.js';

/** What is watched on a server for its callers. Each thing is watched once, and again after a restart. */
export class Subscriptions {
  readonly #keeper: Keeper;
  readonly #begin: (client: McpClient, key: string, signal: AbortSignal) => Promise<void>;
  readonly #watched = new Map<
    string,
    { listeners: Set<Notify>; controller: AbortController; ready: Promise<void> }
  >();

  /** `begin` has the server report on `key` until the signal aborts. */
  constructor(keeper: Keeper, begin: (client: McpClient, key: string, signal: AbortSignal) => Promise<void>) {
    this.#keeper = keeper;
    this.#begin = begin;
  }

  get size(): number {
    return this.#watched.size;
  }

  async add(key: string, listener: Notify, signal: AbortSignal): Promise<void> {
    const client = await this.#keeper.start();
    signal.throwIfAborted();
    const watch = this.#watched.get(key) ?? this.#watch(client, key);
    const remove = () => {
      if (!watch.listeners.delete(listener) || watch.listeners.size > 0) return;
      this.#watched.delete(key);
      watch.controller.abort();
      this.#keeper.release();
    };
    watch.listeners.add(listener);
    signal.addEventListener('abort', remove, { once: true });
    await watch.ready.catch((error) => {
      remove();
      throw error;
    });
  }

  /** Passes a notification to those who watch `key`, or a resource that `key` is part of. */
  emit(key: string, method: string, params: Record<string, unknown>): void {
    for (const [watched, { listeners }] of this.#watched) {
      if (key !== watched && !key.startsWith(watched.replace(/\/?$/, '/'))) continue;
      for (const listener of listeners) listener(method, params);
    }
  }

  restore(client: McpClient): void {
    for (const [key, { controller }] of this.#watched)
      this.#begin(client, key, controller.signal).catch(() => {});
  }

  #watch(client: McpClient, key: string) {
    const controller = new AbortController();
    const watch = {
      listeners: new Set<Notify>(),
      controller,
      ready: this.#begin(client, key, controller.signal),
    };
    this.#watched.set(key, watch);
    this.#keeper.hold();
    return watch;
  }
}

export async function watchResource(client: McpClient, uri: string, signal: AbortSignal): Promise<void> {
  signal.addEventListener('abort', () => void client.unsubscribe(uri).catch(() => {}), { once: true });
  await client.subscribe(uri);
}

export function watchTask(client: McpClient, taskId: string, signal: AbortSignal): Promise<void> {
  return client.watchTasks([taskId], { signal });
}

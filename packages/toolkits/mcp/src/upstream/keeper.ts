import { setTimeout as sleep } from 'node:timers/promises';
import type { McpClient } from '@toolyard/mcp-client';
import { Backoff } from '@toolyard/supervisor';
import { type ErrorInfo, errorInfo, ToolError } from '@toolyard/toolkit';

/** A caller waits through a back-off of up to this long, and is told of a longer one at once. */
const MAX_WAIT_MS = 2000;
/** A server that has run this long is not in a crash loop. */
const STABLE_MS = 10_000;

/** Whether a server's process or connection exists. After `failed`, the next use tries again. */
export type State = 'idle' | 'starting' | 'running' | 'failed';

export interface KeeperOptions {
  connect(signal: AbortSignal): Promise<McpClient>;
  /** How long the server may now stay unused. */
  idleMs(): number;
  onStart(client: McpClient): void;
  onFailure(error: ErrorInfo): void;
}

/** Keeps one server: starts it on first use, stops it when idle, and backs off while it keeps failing. */
export class Keeper {
  client: McpClient | undefined;
  /** The last failure, until a start succeeds. */
  failure: ErrorInfo | undefined;
  startedAt: number | undefined;
  readonly #options: KeeperOptions;
  readonly #backoff = new Backoff();
  #attempt: { promise: Promise<McpClient>; controller: AbortController } | undefined;
  #stopping: Promise<unknown> = Promise.resolve();
  #retryAt = 0;
  #holds = 0;
  #idleTimer: NodeJS.Timeout | undefined;
  #idleMs = 0;

  constructor(options: KeeperOptions) {
    this.#options = options;
  }

  get state(): State {
    return this.client ? 'running' : this.#attempt ? 'starting' : this.failure ? 'failed' : 'idle';
  }

  /** The running client. Callers that arrive during a start share it. */
  async start(): Promise<McpClient> {
    if (this.client) return this.client;
    const waitMs = this.#retryAt - Date.now();
    if (!this.#attempt && this.failure && waitMs > MAX_WAIT_MS) {
      const { details } = this.failure;
      throw ToolError.from({ ...this.failure, details: { ...details, retryInMs: waitMs } });
    }
    if (!this.#attempt) {
      const controller = new AbortController();
      this.#attempt = { controller, promise: this.#connect(waitMs, controller.signal) };
    }
    return this.#attempt.promise;
  }

  /** Keeps the server from being stopped as idle, until `release`. */
  hold(): void {
    this.#holds++;
  }

  release(): void {
    if (--this.#holds === 0) this.armIdleTimer();
  }

  /** Forgets earlier failures: the server has just worked, or the user asks for another try. */
  forgive(): void {
    this.#backoff.reset();
    this.#retryAt = 0;
  }

  async stop(): Promise<void> {
    const [client, attempt] = [this.client, this.#attempt];
    this.client = this.#attempt = this.failure = undefined;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = undefined;
    attempt?.controller.abort(
      new ToolError('server_stopped', 'it was stopped while it was starting', { hint: 'Try again.' }),
    );
    this.#stopping = Promise.allSettled([this.#stopping, client?.close(), attempt?.promise]).then(() => {});
    await this.#stopping;
  }

  armIdleTimer(): void {
    if (!this.client) return;
    const idleMs = this.#options.idleMs();
    if (this.#idleTimer && idleMs === this.#idleMs) return void this.#idleTimer.refresh();
    clearTimeout(this.#idleTimer);
    this.#idleMs = idleMs;
    this.#idleTimer = setTimeout(() => this.#holds === 0 && this.stop(), idleMs).unref();
  }

  async #connect(waitMs: number, signal: AbortSignal): Promise<McpClient> {
    try {
      await Promise.all([this.#stopping, waitMs > 0 && sleep(waitMs, undefined, { signal })]);
      const client = await this.#options.connect(signal);
      if (signal.aborted) throw await client.close();
      this.#attempt = this.failure = undefined;
      this.#run(client);
      return client;
    } catch (error) {
      signal.throwIfAborted();
      this.#attempt = undefined;
      this.#fail(error);
      throw error;
    }
  }

  #run(client: McpClient): void {
    const startedAt = Date.now();
    this.client = client;
    this.startedAt = startedAt;
    this.armIdleTimer();
    this.#options.onStart(client);
    void client.closed.then((error) => {
      if (this.client !== client) return;
      this.client = undefined;
      if (Date.now() - startedAt > STABLE_MS) this.#backoff.reset();
      this.#fail(error);
    });
  }

  #fail(error: unknown): void {
    this.failure = errorInfo(error, 'upstream_failed');
    this.#retryAt = Date.now() + this.#backoff.next();
    this.#options.onFailure(this.failure);
  }
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Runtime } from '@toolyard/runtime';
import {
  type DaemonStatus,
  type Environment,
  makeHome,
  resolveHome,
  VERSION,
} from '@toolyard/runtime/contract';
import { LogFile, withLock } from '@toolyard/supervisor';
import type { Decision } from '@toolyard/toolkit';
import type { Context } from './context.js';
import type { Front } from './http/front.js';
import { Guard, isLoopback } from './http/guard.js';
import { listen } from './http/listen.js';
import { type LocalSocket, listenLocally } from './rpc/local-socket.js';
import { makeWay } from './take-over.js';
import { ensureToken } from './token.js';

const IDLE_CHECK_MS = 1000;

/** How to run the daemon. */
export interface DaemonOptions {
  home?: string | undefined;
  env?: Environment | undefined;
  /** The folder of requests that name none. */
  cwd?: string | undefined;
  /** The default is 7717, or one of the next ten. */
  port?: number | undefined;
  host?: string | undefined;
  /** With `false`, callers without the token are let in, on loopback only and with fewer rights. */
  auth?: boolean | undefined;
  /** What `/mcp` does with write tools. The default is `deny`. */
  write?: Decision | undefined;
  /** Listens on the local socket alone, and ends after this long with nothing to do. */
  onDemand?: { idleMs: number } | undefined;
  /** Takes what is also written to the daemon's log. */
  onWarning?: ((message: string) => void) | undefined;
}

/** The one process that serves a home. */
export class Daemon {
  /** Resolves once it has stopped, whoever asked. */
  readonly closed: Promise<void>;
  readonly #context: Context;
  readonly #log: LogFile;
  readonly #startedAt = new Date().toISOString();
  readonly #stopping = new AbortController();
  #url: string | null = null;
  #front: Front | undefined;
  #socket: LocalSocket | undefined;
  #idleTimer: NodeJS.Timeout | undefined;

  private constructor(home: string, options: DaemonOptions) {
    const { env, cwd = process.cwd(), write = 'deny', onWarning } = options;
    const warn = (message: string) => {
      const text = runtime.redactor.redact(message);
      this.#log.append({ time: new Date().toISOString(), stream: 'warning', text });
      onWarning?.(text);
    };
    const runtime = new Runtime({ home, env, warn });
    this.#log = new LogFile(join(home, 'logs', 'daemon.log'));
    this.#context = {
      runtime,
      cwd,
      write,
      warn,
      gateways: new Set(),
      status: () => this.status(),
      stop: () => void this.close(),
    };
    this.closed = new Promise((resolve) =>
      this.#stopping.signal.addEventListener('abort', () => resolve(this.#shutDown())),
    );
  }

  /** Resolves when it is listening. It rejects with `daemon_running` if the home has a daemon already. */
  static async start(options: DaemonOptions = {}): Promise<Daemon> {
    const home = resolveHome(options.home, options.env);
    makeHome(home);
    const daemon = new Daemon(home, options);
    try {
      await withLock(join(home, 'locks', 'daemon'), () => daemon.#listen(options));
      return daemon;
    } catch (error) {
      await daemon.close();
      throw error;
    }
  }

  status(): DaemonStatus {
    const { runtime, gateways } = this.#context;
    const clients = gateways.size + (this.#front?.gateway.clients ?? 0);
    const { home, pool } = runtime;
    return {
      pid: process.pid,
      version: VERSION,
      home,
      url: this.#url,
      startedAt: this.#startedAt,
      gateways: clients,
      upstreams: pool.running,
    };
  }

  /** Writes to the daemon's log. */
  warn(message: string): void {
    this.#context.warn(message);
  }

  /** Stops listening, ends every upstream, and writes the last records. */
  close(): Promise<void> {
    this.#stopping.abort();
    return this.closed;
  }

  async #listen({ onDemand, port, auth = true, host: asked = '127.0.0.1' }: DaemonOptions): Promise<void> {
    const { runtime } = this.#context;
    await makeWay(runtime.home, !onDemand);
    if (onDemand) this.#endWhenIdle(onDemand.idleMs);
    else {
      const host = auth || isLoopback(asked) ? asked : '127.0.0.1';
      if (host !== asked) this.warn(`Without a token the daemon listens on ${host} only, not on ${asked}.`);
      const allowedHosts = () => runtime.configIfReadable()?.allowedHosts ?? [];
      const { Front } = await import('./http/front.js');
      this.#front = new Front(
        this.#context,
        new Guard({ token: ensureToken(runtime.home), auth, host, allowedHosts }),
      );
      this.#url = await listen(this.#front.server, host, port);
    }
    this.#socket = await listenLocally(this.#context);
  }

  #endWhenIdle(idleMs: number): void {
    let busyAt = Date.now();
    this.#idleTimer = setInterval(
      () => {
        if (!this.#socket) return;
        if (this.#socket.connections.size + this.#context.runtime.pool.running > 0) busyAt = Date.now();
        // With its socket deleted, nobody could ever reach it to stop it.
        const isUnreachable = process.platform !== 'win32' && !existsSync(this.#socket.path);
        if (isUnreachable || Date.now() - busyAt > idleMs) void this.close();
      },
      Math.min(IDLE_CHECK_MS, idleMs),
    );
  }

  async #shutDown(): Promise<void> {
    clearInterval(this.#idleTimer);
    this.#socket?.stopListening();
    const gatewaysClosed = [...this.#context.gateways].map((gateway) => gateway.close());
    await Promise.all([...gatewaysClosed, this.#front?.close(), this.#context.runtime.close()]);
    await this.#log.flush();
    // Last, since this is how whoever asked for the stop learns that it is complete.
    for (const connection of this.#socket?.connections ?? []) connection.destroySoon();
  }
}

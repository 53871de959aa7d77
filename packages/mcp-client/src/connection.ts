import { Peer, type RawJson } from '@toolyard/jsonrpc';
import { CANCELLATION, type Progress } from '@toolyard/mcp-protocol';
import { fromRpcError, invalidResponse, McpError } from './error.js';
import { notificationHandlers, requestHandlers } from './handlers.js';
import type { ClientOptions, RequestOptions } from './options.js';
import type { Link } from './transports/link.js';

/** Requests over a link, with progress, timeouts and errors that explain themselves. */
export class Connection {
  /** Resolves once all is released, with the cause unless `close` ended it. */
  readonly closed: Promise<McpError | undefined>;
  readonly link: Link;
  readonly peer: Peer;
  readonly #timeoutMs: number;
  readonly #progress = new Map<unknown, (progress: Progress) => void>();
  #lastToken = 0;
  #isClosing = false;

  constructor(link: Link, options: ClientOptions) {
    this.link = link;
    this.#timeoutMs = options.timeoutMs ?? 300_000;
    this.peer = new Peer(link.transport, {
      cancellation: CANCELLATION,
      requests: requestHandlers(options),
      notifications: {
        ...notificationHandlers(options),
        'notifications/progress': (params) => {
          const { progressToken, ...progress } = Object(params);
          this.#progress.get(progressToken)?.(progress);
        },
      },
      onNoise: link.noise,
    });
    this.closed = this.peer.closed.then(async (cause) => {
      const wasAsked = this.#isClosing;
      const exit = await link.close();
      const error = fromRpcError(cause);
      return wasAsked ? undefined : error instanceof McpError ? error : exit;
    });
  }

  async request(method: string, params: object, options: RequestOptions = {}): Promise<RawJson<object>> {
    const { signal, onProgress, meta, timeoutMs = this.#timeoutMs } = options;
    // A call always asks for progress, since that is what extends its timeout.
    const progressToken = onProgress || method === 'tools/call' ? ++this.#lastToken : undefined;
    const _meta = progressToken ? { ...meta, progressToken } : meta;
    const pending = this.peer.begin(method, { ...params, _meta }, { signal, timeoutMs });
    if (progressToken) {
      this.#progress.set(progressToken, (progress) => {
        pending.extend();
        onProgress?.(progress);
      });
    }
    try {
      const result = await pending.result;
      if (holdsObject(result)) return result;
      throw invalidResponse(method, 'is not an object');
    } catch (cause) {
      throw await this.explain(cause);
    } finally {
      this.#progress.delete(progressToken);
    }
  }

  /** The error to report for a failed request. A closed connection is explained by how the server ended. */
  async explain(cause: unknown): Promise<unknown> {
    const error = fromRpcError(cause);
    return error instanceof McpError && error.code === 'connection_closed'
      ? ((await this.closed) ?? error)
      : error;
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    this.peer.close();
    await this.closed;
  }
}

function holdsObject(result: RawJson): result is RawJson<object> {
  return typeof result.value === 'object' && result.value !== null && !Array.isArray(result.value);
}

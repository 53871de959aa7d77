import type { LogLevel, ServerDescription } from '@toolyard/mcp-protocol';
import type { Send } from '../connection.js';
import type { RequestOptions } from '../options.js';

/** Whatever is done in one way under the handshake revisions and in another under the stateless ones. */
export interface Session {
  readonly server: ServerDescription;
  /** Makes a request and follows it to its final result. */
  readonly request: Send;
  /** Finishes what the greeting began. */
  start(): Promise<void>;
  notify(method: string, params?: object): Promise<void>;
  subscribe(uri: string, options?: RequestOptions): Promise<void>;
  unsubscribe(uri: string, options?: RequestOptions): Promise<void>;
  setLogLevel(level: LogLevel, options?: RequestOptions): Promise<void>;
  ping(options?: RequestOptions): Promise<unknown>;
  watchTasks(taskIds: string[], signal: AbortSignal): Promise<void>;
}

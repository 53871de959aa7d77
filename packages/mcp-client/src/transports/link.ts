import type { Transport } from '@toolyard/jsonrpc';
import type { McpError } from '../error.js';

/** The way to one server, whatever the medium. */
export interface Link {
  readonly transport: Transport;
  /** The server's process, if we started one. */
  readonly pid?: number;
  /** Takes text from the server that is not the protocol. */
  noise(text: string): void;
  /** Releases everything, and says how the server ended if that explains a failure. Safe to call again. */
  close(): Promise<McpError | undefined>;
}

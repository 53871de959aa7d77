import type {
  Elicitation,
  ElicitationResult,
  Implementation,
  LogMessage,
  Progress,
  Topic,
} from '@toolyard/mcp-protocol';
import type { Log, StopOptions } from '@toolyard/supervisor';

/** A server that is started as a child process. */
export interface StdioServer {
  /** An executable, or a whole command line, which is split by quotes with no shell. */
  command: string;
  args?: readonly string[] | undefined;
  cwd?: string | undefined;
  /** Added to a safe base of this process's environment: path, home, locale, temp, proxy and CA. */
  env?: Record<string, string> | undefined;
  /** Replaces that base. Pass `process.env` to hand over everything. */
  baseEnv?: Record<string, string | undefined> | undefined;
  /** Takes the server's stderr, and what it prints on stdout that is not the protocol. */
  log?: Log | undefined;
  stop?: StopOptions | undefined;
}

/** What answers a server's questions. A capability is declared only if its function is given. */
export interface QuestionHandlers {
  onElicitation?: (
    request: Elicitation,
    context: { signal: AbortSignal },
  ) => ElicitationResult | Promise<ElicitationResult>;
  onSampling?: (
    request: Record<string, unknown>,
    context: { signal: AbortSignal },
  ) => object | Promise<object>;
  roots?: () => { uri: string; name?: string }[] | Promise<{ uri: string; name?: string }[]>;
}

/** Settings that hold for any kind of server. */
export interface ClientOptions extends QuestionHandlers {
  clientInfo?: Implementation;
  /** Gives up on connecting. */
  signal?: AbortSignal | undefined;
  /** How long the server may take to start and answer the handshake. The default is 30 s. */
  startTimeoutMs?: number | undefined;
  /** The longest silence on a request: progress starts it again. The default is five minutes. */
  timeoutMs?: number | undefined;
  /** The cap on a message from the server. The default is 64 MiB. */
  maxMessageBytes?: number | undefined;
  onListChanged?: (topic: Topic) => void;
  onResourceUpdated?: (uri: string) => void;
  onLog?: (message: LogMessage) => void;
  /** Takes every other notification. */
  onNotification?: (method: string, params: unknown) => void;
}

/** The server to connect to, and how. */
export type ConnectOptions = StdioServer & ClientOptions;

/** Settings of one request. */
export interface RequestOptions {
  /** Aborting it cancels the request at the server, and rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  timeoutMs?: number | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Further fields of the request's `_meta`. */
  meta?: Readonly<Record<string, unknown>> | undefined;
}

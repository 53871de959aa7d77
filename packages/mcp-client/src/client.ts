import type { RawJson } from '@toolyard/jsonrpc';
import {
  type Completion,
  type CompletionRequest,
  isStateless,
  LISTS,
  type ListName,
  type Lists,
  type LogLevel,
  type PromptResult,
  type ResourceResult,
  type ServerDescription,
  type ToolResult,
} from '@toolyard/mcp-protocol';
import type { Connection } from './connection.js';
import type { McpError } from './error.js';
import { ListCache } from './list-cache.js';
import type { RequestOptions, TransportName } from './options.js';
import type { Session } from './sessions/session.js';

/** A connection to one MCP server. Its methods reject with an `McpError`. */
export class McpClient {
  /** How the server is reached. */
  readonly transport: TransportName;
  /** Whether the server's questions arrive tied to the request that they belong to. */
  readonly tiesQuestions: boolean;
  /** The process that was started for the server. */
  readonly pid: number | undefined;
  /** Resolves when the connection has ended, with the cause unless `close` ended it. */
  readonly closed: Promise<McpError | undefined>;
  readonly #connection: Connection;
  readonly #session: Session;
  readonly #lists: ListCache;

  constructor(connection: Connection, session: Session) {
    this.transport = connection.link.name;
    this.tiesQuestions = this.transport === 'http' || isStateless(session.server.revision);
    this.pid = connection.link.pid;
    this.closed = connection.closed;
    this.#connection = connection;
    this.#session = session;
    this.#lists = new ListCache(session.request, connection);
  }

  /** The server's name, revision, capabilities and instructions. */
  get server(): ServerDescription {
    return this.#session.server;
  }

  /** Every tool, from all pages. */
  listTools(options?: RequestOptions): Promise<Lists['tools']> {
    return this.list('tools', options);
  }

  listResources(options?: RequestOptions): Promise<Lists['resources']> {
    return this.list('resources', options);
  }

  listResourceTemplates(options?: RequestOptions): Promise<Lists['resourceTemplates']> {
    return this.list('resourceTemplates', options);
  }

  listPrompts(options?: RequestOptions): Promise<Lists['prompts']> {
    return this.list('prompts', options);
  }

  /** Any of the four lists. It is empty if the server does not offer it. */
  async list<Name extends ListName>(name: Name, options?: RequestOptions): Promise<Lists[Name]> {
    // Some servers have tools and forget to say so.
    const isOffered = name === 'tools' || this.server.capabilities[LISTS[name].topic];
    return isOffered ? this.#lists.read(name, options) : [];
  }

  /** Calls a tool. A failure of the tool itself is a result with `isError`, not a rejection. */
  callTool(name: string, args: object = {}, options?: RequestOptions): Promise<ToolResult> {
    return this.#value('tools/call', { name, arguments: args }, options);
  }

  readResource(uri: string, options?: RequestOptions): Promise<ResourceResult> {
    return this.#value('resources/read', { uri }, options);
  }

  /** Has `onResourceUpdated` called whenever this resource changes. */
  async subscribe(uri: string, options?: RequestOptions): Promise<void> {
    await this.#session.subscribe(uri, options);
  }

  async unsubscribe(uri: string, options?: RequestOptions): Promise<void> {
    await this.#session.unsubscribe(uri, options);
  }

  getPrompt(
    name: string,
    args: Record<string, string> = {},
    options?: RequestOptions,
  ): Promise<PromptResult> {
    return this.#value('prompts/get', { name, arguments: args }, options);
  }

  /** Suggests values for an argument of a prompt or of a resource template. */
  async complete(request: CompletionRequest, options?: RequestOptions): Promise<Completion> {
    return (await this.#value<{ completion: Completion }>('completion/complete', request, options))
      .completion;
  }

  /** Sets the least severe level that `onLog` is sent. */
  async setLogLevel(level: LogLevel, options?: RequestOptions): Promise<void> {
    await this.#session.setLogLevel(level, options);
  }

  async ping(options?: RequestOptions): Promise<void> {
    await this.#session.ping(options);
  }

  /** Any request. The result comes with its text, which a proxy can pass on as it is. */
  request(method: string, params: object = {}, options?: RequestOptions): Promise<RawJson<object>> {
    return this.#session.request(method, params, options);
  }

  /** Any notification. */
  notify(method: string, params?: object): Promise<void> {
    return this.#session.notify(method, params);
  }

  /** Has `notifications/tasks` for these tasks sent to `onNotification`, until the signal aborts. */
  watchTasks(taskIds: string[], options: { signal: AbortSignal }): Promise<void> {
    return this.#session.watchTasks(taskIds, options.signal);
  }

  /** Ends the connection, with a remote server's session or a local one's whole process group. */
  close(): Promise<void> {
    return this.#connection.close();
  }

  async #value<Result>(method: string, params: object, options: RequestOptions | undefined): Promise<Result> {
    // It is known to be an object; its fields are the server's word.
    return (await this.request(method, params, options)).value as Result;
  }
}

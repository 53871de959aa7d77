import { LISTS, type ListName, type Lists } from '@toolyard/mcp-protocol';
import type { Connection, Send } from './connection.js';
import type { RequestOptions } from './options.js';
import { type Listing, readList } from './paging.js';

type Entries = { [Name in ListName]?: Listing<Name> & { changes: number } };

/** Keeps each list for as long as the server's `ttlMs` allows, or until the server says that it changed. */
export class ListCache {
  readonly #entries: Entries = {};
  readonly #send: Send;
  readonly #connection: Connection;

  constructor(send: Send, connection: Connection) {
    this.#send = send;
    this.#connection = connection;
  }

  async read<Name extends ListName>(name: Name, options: RequestOptions | undefined): Promise<Lists[Name]> {
    // The answer may depend on either of these.
    if (options?.relay || options?.meta) return (await readList(this.#send, name, options)).members;
    this.#connection.lifetime.throwIfAborted();
    options?.signal?.throwIfAborted();

    // Counted before the read, so that a change in the middle of it leaves its result stale.
    const changes = this.#connection.inbox.changes[LISTS[name].topic];
    const kept: Entries[Name] = this.#entries[name];
    if (kept?.changes === changes && performance.now() < kept.staleAt) return structuredClone(kept.members);

    const { members, staleAt } = await readList(this.#send, name, options);
    const entry =
      performance.now() < staleAt ? { members: structuredClone(members), staleAt, changes } : undefined;
    Object.assign(this.#entries, { [name]: entry });
    return members;
  }
}

import type { McpClient } from '@toolyard/mcp-client';
import { LISTS, type ListName, type Lists, type Topic } from '@toolyard/mcp-protocol';
import type { Keeper } from './keeper.js';
import type { ListCache } from './list-cache.js';

const NAMES = ['tools', 'prompts', 'resources', 'resourceTemplates'] as const;

const MAX_FALSE_ALARMS = 10;
const POSTPONED_MS = 1000;

interface ListingsOptions {
  cache: ListCache;
  keeper: Keeper;
  timeoutMs(): number;
  onChange(topic: Topic): void;
}

/** The lists of one server: from the cache while it is stopped, and as it last gave them while it runs. */
export class Listings {
  readonly #options: ListingsOptions;
  /** What the running server has said, or is being asked. */
  readonly #live = new Map<ListName, Promise<unknown>>();
  /** The lists whose newest reading has come back. */
  readonly #settled = new Set<ListName>();
  readonly #latest: Partial<Lists> = {};
  /** How many changes were announced since the list last did change. */
  readonly #alarms = new Map<ListName, number>();
  readonly #postponed = new Set<ListName>();
  readonly #readAt = new Map<ListName, number>();
  /** The lists with a reading that has not been sent yet, and so will see any change until then. */
  readonly #queued = new Set<ListName>();
  /** The lists that someone was told are unavailable, and should hear of when they come. */
  readonly #missed = new Set<ListName>();

  constructor(options: ListingsOptions) {
    this.#options = options;
  }

  /** The list as last seen, without asking. */
  known<Name extends ListName>(name: Name): Lists[Name] | undefined {
    const known: Partial<Lists> = this.#latest[name] ? this.#latest : this.#options.cache.known;
    return known[name];
  }

  /** What `current` would give, if it would not have to wait. */
  atHand<Name extends ListName>(name: Name): Lists[Name] | undefined {
    return this.#settled.has(name) ? this.known(name) : undefined;
  }

  /** The list as the server now has it, which starts it if need be. */
  async current<Name extends ListName>(name: Name): Promise<Lists[Name]> {
    const client = this.#options.keeper.client ?? (await this.#options.keeper.start());
    await (this.#live.get(name) ?? this.#read(client, name));
    return this.known(name) ?? [];
  }

  /** The list as the server gives it when asked now. */
  async fresh<Name extends ListName>(name: Name): Promise<Lists[Name]> {
    await this.reread(name);
    return this.current(name);
  }

  /** Learns a list that is not known yet, and the others with it, so that the server need not start for them. */
  async discover<Name extends ListName>(name: Name): Promise<Lists[Name]> {
    const { finding } = this.#options.cache;
    if (!finding.has(name)) {
      for (const other of NAMES.filter((one) => !this.known(one) && !finding.has(one))) {
        const reading = this.current(other).finally(() => finding.delete(other));
        finding.set(other, reading);
        reading.catch(() => {});
      }
    }
    await finding.get(name);
    if (this.#missed.delete(name)) this.#options.onChange(LISTS[name].topic);
    return this.known(name) ?? this.current(name);
  }

  /** Resolves when no reading of the list is under way. */
  async settled(name: ListName): Promise<void> {
    await this.#live.get(name)?.catch(() => {});
  }

  missed(name: ListName): void {
    this.#missed.add(name);
  }

  started(client: McpClient): void {
    this.#live.clear();
    this.#settled.clear();
    this.#queued.clear();
    this.#options.cache.update({ server: client.server, transport: client.transport });
    this.#read(client, 'tools').catch(() => {});
  }

  /** The server says that a list has changed. */
  changed(topic: Topic): void {
    for (const name of NAMES) {
      if (LISTS[name].topic !== topic || !(this.known(name) || this.#live.has(name))) continue;
      const alarms = (this.#alarms.get(name) ?? 0) + 1;
      this.#alarms.set(name, alarms);
      if (alarms <= MAX_FALSE_ALARMS) void this.reread(name);
      else this.#rereadLater(name);
    }
  }

  /** For a server that announces a change whenever it is listed. */
  #rereadLater(name: ListName): void {
    if (this.#postponed.has(name)) return;
    this.#postponed.add(name);
    setTimeout(() => this.#postponed.delete(name) && this.reread(name), POSTPONED_MS).unref();
  }

  /** Asks a running server again, unless it was asked within `maxAgeMs`. A failure leaves the list as it was. */
  async reread(name: ListName, maxAgeMs = 0): Promise<void> {
    const { client } = this.#options.keeper;
    if (!client || Date.now() - (this.#readAt.get(name) ?? 0) < maxAgeMs) return;
    await (this.#queued.has(name) ? this.#live.get(name) : this.#read(client, name))?.catch(() => {});
  }

  #read(client: McpClient, name: ListName): Promise<void> {
    const { keeper, timeoutMs } = this.#options;
    const earlier = this.#live.get(name);
    this.#queued.add(name);
    this.#settled.delete(name);
    const reading = (async () => {
      const hasAnswered = await earlier?.then(
        () => true,
        () => false,
      );
      this.#queued.delete(name);
      this.#readAt.set(name, Date.now());
      keeper.hold();
      try {
        this.#store(name, await client.list(name, { timeoutMs: timeoutMs() }));
      } catch (error) {
        if (!hasAnswered) throw error;
      } finally {
        keeper.release();
      }
    })();
    this.#live.set(name, reading);
    const isNewest = () => this.#live.get(name) === reading;
    reading.then(
      () => isNewest() && this.#settled.add(name),
      () => isNewest() && this.#live.delete(name),
    );
    return reading;
  }

  #store<Name extends ListName>(name: Name, list: Lists[Name]): void {
    const before = this.known(name);
    const isSame = JSON.stringify(before) === JSON.stringify(list);
    if (!isSame) this.#alarms.delete(name);
    this.#latest[name] = isSame ? before : list;
    this.#options.cache.update({ [name]: list });
    if (this.#missed.delete(name) || (before && !isSame)) this.#options.onChange(LISTS[name].topic);
  }
}

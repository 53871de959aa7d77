/** Something that has happened. Its other fields depend on its type. */
export interface YardEvent {
  /** Rises by one with each event, and jumps when Toolyard restarts. */
  id: number;
  type: string;
  /** RFC 3339. */
  time: string;
  project: string | null;
  /** The service or server that it is about. */
  name?: string;
  [field: string]: unknown;
}

/** Which events to follow. */
export interface EventQuery {
  /** Types, or their first word: `service` and `service.*` cover `service.started`. */
  types?: readonly string[] | undefined;
  /** Only events about these services or servers. */
  names?: readonly string[] | undefined;
  /** The id of the last event that was seen. Those after it are replayed; 0 replays all that are kept. */
  after?: number | undefined;
  /** Events of every project, not only the caller's. */
  all?: boolean | undefined;
}

const KEPT = 2048;

/** The events of one runtime, with the newest kept for replay. */
export class Events {
  readonly #listeners = new Set<(event: YardEvent) => void>();
  readonly #kept: YardEvent[] = [];
  /** Beginning at the clock makes ids rise across restarts, so an old one is known for what it is. */
  readonly #firstId = Date.now() * 1000;
  #lastId = this.#firstId;
  #lastLost = this.#firstId;

  get lastId(): number {
    return this.#lastId;
  }

  /** A `passing` event, such as a measurement, is only for those who are listening. */
  emit(project: string | null, type: string, fields: object, { passing = false } = {}): YardEvent {
    const event = { ...fields, id: ++this.#lastId, type, time: new Date().toISOString(), project };
    if (!passing) this.#kept.push(event);
    if (this.#kept.length > KEPT) this.#lastLost = this.#kept.shift()?.id ?? 0;
    for (const listener of this.#listeners) listener(event);
    return event;
  }

  /** Replays and then follows. If some events since `after` are lost, the first is of the type `events.gap`. */
  subscribe(
    query: EventQuery,
    project: string,
    listener: (event: YardEvent) => void,
    signal: AbortSignal,
  ): void {
    const { after, names, all } = query;
    const deliver = (event: YardEvent) => {
      const isHere = all || event.project === null || event.project === project;
      if (isHere && Events.covers(query, event.type) && (!names?.length || names.includes(event.name ?? '')))
        listener(event);
    };
    if (after !== undefined) {
      const from = after === 0 ? this.#firstId : after;
      const isGap = from < this.#lastLost || from > this.#lastId;
      if (isGap)
        listener({
          id: this.#lastLost,
          type: 'events.gap',
          time: new Date().toISOString(),
          project: null,
          after,
        });
      for (const event of this.#kept) if (isGap || event.id > from) deliver(event);
    }
    if (signal.aborted) return;
    this.#listeners.add(deliver);
    signal.addEventListener('abort', () => this.#listeners.delete(deliver));
  }

  static covers({ types }: EventQuery, type: string): boolean {
    return (
      !types?.length ||
      types.some((wanted) => wanted === '*' || `${type}.`.startsWith(`${wanted.replace(/\.\*$/, '')}.`))
    );
  }
}

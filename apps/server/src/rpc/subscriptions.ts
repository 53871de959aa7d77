import type { Channel, RequestHandler } from '@toolyard/jsonrpc';
import type { Session } from '@toolyard/runtime';
import type { EventQuery } from '@toolyard/runtime/contract';
import { findProblems, schema as s, ToolError } from '@toolyard/toolkit';

const MAX_SUBSCRIPTIONS = 1000;
/** A subscriber that lets this many events wait has stopped reading. */
const MAX_UNREAD = 10_000;

const PARAMS = s.object({
  types: s.optional(s.array(s.string())),
  names: s.optional(s.array(s.string())),
  after: s.optional(s.integer(undefined, { minimum: 0 })),
  all: s.optional(s.boolean()),
});

/** The methods by which one connection follows events. A subscription is named by the id of its request. */
export function subscriptions(
  session: () => Session,
  connection: { closed: AbortSignal; close(): void },
): Record<string, RequestHandler> {
  const open = new Map<unknown, AbortController>();
  let unread = 0;
  const end = (id: unknown) => {
    open.get(id)?.abort();
    return open.delete(id);
  };
  const send = (channel: Channel, params: object) => {
    if (++unread > MAX_UNREAD) connection.close();
    void channel.notify('event', params).then(() => unread--);
  };
  connection.closed.addEventListener('abort', () => [...open.keys()].forEach(end));

  return {
    async subscribe(params = {}, { id: subscription, channel }) {
      if (open.size >= MAX_SUBSCRIPTIONS) throw invalid(['there are too many subscriptions']);
      const controller = new AbortController();
      end(subscription);
      open.set(subscription, controller);
      // Whatever happens while the params are checked is replayed.
      const query: EventQuery = { after: session().lastEventId, ...Object(params) };
      try {
        const problems = await findProblems(PARAMS, params);
        if (problems.length > 0) throw invalid(problems);
        const lastId = session().subscribe(
          query,
          (event) => send(channel, { subscription, event }),
          controller.signal,
        );
        return { subscription, lastId };
      } catch (error) {
        end(subscription);
        throw error;
      }
    },
    unsubscribe: (params) => end(Object(params).subscription),
  };
}

function invalid(problems: string[]): ToolError {
  return new ToolError('invalid_arguments', `subscribe: ${problems.join('; ')}`, {
    hint: 'It takes types, names, after and all.',
  });
}

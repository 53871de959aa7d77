import type { Session } from '@toolyard/runtime';
import type { YardEvent } from '@toolyard/runtime/contract';
import { schema as s, ToolError } from '@toolyard/toolkit';
import type { Request, Response } from 'express';
import { queryOf } from './input.js';

const HEARTBEAT_MS = 15_000;
/** A client that is this far behind is cut off. It can come back with `Last-Event-ID`. */
const MAX_BACKLOG_BYTES = 4 * 2 ** 20;

export const EVENT_QUERY = s.object({
  types: s.optional(s.array(s.string(), 'Types, or their first word, separated by commas.')),
  names: s.optional(s.array(s.string(), 'Services or servers, separated by commas.')),
  after: s.optional(s.string('As the header Last-Event-ID, which wins.')),
  all: s.optional(s.boolean('Events of every project.')),
});

/** Answers with the project's events as Server-Sent Events, until the client leaves. */
export function streamEvents(request: Request, response: Response, session: Session): void {
  const query = queryOf(request, EVENT_QUERY);
  const words = (...values: unknown[]) =>
    values
      .flat()
      .flatMap((value) => String(value ?? '').split(','))
      .filter(Boolean);
  const left = new AbortController();
  const write = (text: string) => {
    if (!response.headersSent) {
      response.writeHead(200, {
        'content-type': 'text/event-stream',
        'cache-control': 'no-cache',
        'x-accel-buffering': 'no',
      });
    }
    if (response.writableLength > MAX_BACKLOG_BYTES) response.destroy();
    else response.write(text);
  };
  const send = (event: YardEvent) =>
    write(`event: ${event.type}\nid: ${event.id}\ndata: ${JSON.stringify(event)}\n\n`);

  const after = readId(request.headers['last-event-id'] || query.after);
  const filter = {
    types: words(query.types, query.type),
    names: words(query.names, query.name),
    all: query.all === true,
  };
  session.subscribe({ ...filter, after }, send, left.signal);
  write(':\n\n');
  const heartbeat = setInterval(() => write(':\n\n'), HEARTBEAT_MS);
  response.once('close', () => {
    clearInterval(heartbeat);
    left.abort();
  });
}

function readId(text: unknown): number | undefined {
  if (text === undefined || /^\d{1,16}$/.test(String(text)))
    return text === undefined ? undefined : Number(text);
  throw new ToolError('invalid_arguments', 'Last-Event-ID must be the id of an event.', {
    hint: 'Send 0 for all that are kept.',
  });
}

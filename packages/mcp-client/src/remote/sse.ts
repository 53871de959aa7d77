import { hasCode } from '../error.js';
import { abortable, following, onAbort } from '../signals.js';
import { show, unsafeAddress } from './address.js';
import type { Occasion } from './credentials.js';
import { EventStream } from './events.js';
import type { Exchange } from './exchange.js';
import { connectionLost, notMcp, sessionExpired, statusFailure } from './failures.js';
import { openStream } from './open-stream.js';
import { PostingLink } from './posting-link.js';
import { readRejection } from './rejection.js';
import type { Remote } from './remote.js';
import type { Reply } from './reply.js';
import { resume } from './resume.js';

/** In this transport a session lasts exactly as long as its stream. */
interface Session {
  endpoint: URL;
  stream: AbortController;
  /** The requests that the server has taken and not yet answered. */
  waiting: Set<Exchange>;
}

/** The older HTTP+SSE: one GET carries all that the server says, beginning with where to POST. */
export class SseLink extends PostingLink {
  readonly name = 'sse';
  readonly #events: EventStream;
  readonly #endpointMs: number;
  #session: Session | undefined;

  /** A stream that names no endpoint within `endpointMs` is taken for that of another transport. */
  constructor(remote: Remote, endpointMs: number) {
    super(remote);
    this.#events = new EventStream(remote.settings.maxMessageBytes);
    this.#endpointMs = endpointMs;
  }

  open(signal: AbortSignal): Promise<void> {
    return this.#open(signal, (get) => get());
  }

  reopen(signal: AbortSignal): Promise<void> {
    this.#session?.stream.abort();
    return this.#open(signal, (get) => resume(this.#events, get, signal));
  }

  protected async carry(exchange: Exchange): Promise<void> {
    const session = await this.#post(exchange.text, exchange);
    if (session.stream.signal.aborted) throw connectionLost(this.remote.url);
    const done = () => session.waiting.delete(exchange);
    session.waiting.add(exchange);
    exchange.pending.result.then(done, done);
  }

  protected async deliver(text: string, signal: AbortSignal): Promise<void> {
    await this.#post(text, { signal });
  }

  async #post(body: string, { signal, hold }: Occasion): Promise<Session> {
    const session = this.#session;
    if (session && !session.stream.signal.aborted) {
      const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body, signal, hold };
      const reply = await this.remote.send(request, session.endpoint);
      if (reply.isOk) {
        reply.discard();
        return session;
      }
      const { answer, isUnknownSession } = await readRejection(reply);
      if (!isUnknownSession) throw statusFailure(reply.status, reply.url, answer?.error.message);
    }
    if (session === this.#session) this.host?.onForgotten();
    throw sessionExpired(this.remote.url);
  }

  /** `signal` bounds the opening only; the stream then lasts as long as the link. */
  #open(signal: AbortSignal, fetch: (get: () => Promise<Reply>) => Promise<Reply>): Promise<void> {
    const { clock } = this.remote.settings;
    return new Promise((resolve, reject) => {
      following([this.lifetime], async (stream) => {
        const forget = onAbort(signal, () => stream.abort(signal.reason));
        try {
          const headers = { accept: 'text/event-stream' };
          const reply = await fetch(() => openStream(this.remote, headers, { signal: stream.signal }));
          const { named, ended } = this.#read(reply, stream);
          const session = await abortable(clock.waitFor(named, this.#endpointMs), signal);
          if (!session) throw notMcp(reply.url, 'a stream that names no endpoint');
          this.#session = session;
          forget();
          resolve();
          this.#lose(session, await ended);
        } finally {
          forget();
          stream.abort();
        }
      }).catch(reject);
    });
  }

  #read(
    reply: Reply,
    stream: AbortController,
  ): { named: Promise<Session | undefined>; ended: Promise<unknown> } {
    let name: (session: Session) => void;
    const session = new Promise<Session>((resolve) => {
      name = resolve;
    });
    const reading = this.#events.read(reply, (type, data) => {
      if (type === 'message') this.receiver?.message(data);
      if (type === 'endpoint') name({ endpoint: endpointOf(data, reply.url), stream, waiting: new Set() });
    });
    return {
      named: Promise.race([session, reading.then(() => undefined)]),
      ended: reading.catch((error) => error),
    };
  }

  #lose(session: Session, cause: unknown): void {
    session.stream.abort();
    const error = hasCode(cause, 'message_too_large') ? cause : connectionLost(this.remote.url, cause);
    for (const exchange of session.waiting) exchange.fail(error);
    if (session === this.#session && !this.lifetime.aborted) this.host?.onForgotten();
  }
}

function endpointOf(text: string, stream: URL): URL {
  const endpoint = URL.parse(text.trim(), stream.href);
  if (!endpoint) throw notMcp(stream, 'a malformed endpoint');
  if (endpoint.origin === stream.origin) return endpoint;
  throw unsafeAddress(`${show(stream)} asks for messages at ${show(endpoint)}, which is another origin`);
}

import type { RemoteServer } from '../options.js';
import type { Settings } from '../settings.js';
import { isLoopback, show, unsafeAddress } from './address.js';
import { Credentials, isRefusal, type Occasion } from './credentials.js';
import { notMcp, statusFailure } from './failures.js';
import { type HttpRequest, Network } from './network.js';
import type { Reply } from './reply.js';
import type { Trust } from './trust.js';

const MAX_REDIRECTS = 5;

/** A remote server as HTTP sees it: requests with credentials, which follow redirects and leave those behind. */
export class Remote {
  readonly url: URL;
  readonly settings: Settings;
  readonly network: Network;
  readonly credentials: Credentials;

  constructor(url: URL, server: RemoteServer, settings: Settings, trust: Trust) {
    this.url = new URL(url.origin + url.pathname + url.search);
    this.settings = settings;
    this.network = new Network(server, settings, trust);
    this.credentials = new Credentials(url, server, this.network.fetch, settings.clock);
    this.network.check(this.url);
  }

  /** Gives any reply but a redirect or a refusal of the credentials. */
  async send(request: HttpRequest & Occasion, url = this.url): Promise<Reply> {
    const reply = await this.credentials.use(request, async (credentials) => {
      const { reply: value, wasHome } = await this.#follow(url, request, credentials);
      const { status } = value;
      if (!isRefusal(status)) return { value };
      value.discard();
      // Another origin's challenge could steer the sign-in, and a token would not be sent there anyway.
      return {
        value,
        refusal: wasHome ? { status, wwwAuthenticate: value.header('www-authenticate') } : undefined,
      };
    });
    if (isRefusal(reply.status)) throw statusFailure(reply.status, reply.url);
    return reply;
  }

  async #follow(start: URL, request: HttpRequest, credentials: Record<string, string>) {
    let url = start;
    let wasHome = true;
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      wasHome &&= url.origin === this.url.origin;
      const headers = { 'user-agent': 'toolyard', ...(wasHome && credentials), ...request.headers };
      const reply = await this.network.send(url, { ...request, headers });
      const location = reply.status >= 300 && reply.status < 400 && reply.header('location');
      if (!location) return { reply, wasHome };
      reply.discard();
      url = this.#redirect(reply, location, request.method);
    }
    throw notMcp(start, 'an endless chain of redirects');
  }

  #redirect({ status, url: from }: Reply, location: string, method: string): URL {
    const to = URL.parse(location, from.href);
    if (!to) throw notMcp(from, 'a redirect to a malformed address');
    this.network.check(to);
    if (isLoopback(to) && !isLoopback(this.url)) {
      throw unsafeAddress(`${show(from)} redirects to ${show(to)}, which is on this machine`);
    }
    // Only these two say that the request was not acted on, and is to be repeated as it was.
    if (method === 'GET' || status === 307 || status === 308) return to;
    throw notMcp(from, `a ${status} redirect to ${show(to)}`);
  }
}

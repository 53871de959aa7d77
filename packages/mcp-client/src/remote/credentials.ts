import { validateHeaderName, validateHeaderValue } from 'node:http';
import { unescape as percentDecode } from 'node:querystring';
import type { Authorizer, Fetch } from '../authorizer.js';
import type { Clock } from '../clock.js';
import { invalidOption } from '../error.js';
import type { RemoteServer } from '../options.js';
import { abortable } from '../signals.js';

/** However hopeful an authorizer is, a request is not made more often than this. */
const MAX_ATTEMPTS = 10;

/** What is known of a request that needs credentials. */
export interface Occasion {
  signal: AbortSignal;
  /** Stops the request's own timeout, until what it returns is called. */
  hold?: (() => () => void) | undefined;
  /** Whether a refusal is final, as when nobody should be asked to sign in for it. */
  isOptional?: boolean | undefined;
}

/** The outcome of one try: its value, and the server's refusal if that is what it was. */
export interface Tried<T> {
  value: T;
  refusal?: { status: number; wwwAuthenticate: string | undefined } | undefined;
}

/** The headers that are for the server's own origin alone: those configured, and the authorizer's. */
export class Credentials {
  readonly #headers: Record<string, string>;
  readonly #authorizer: Authorizer | undefined;
  readonly #fetch: Fetch;
  readonly #clock: Clock;

  constructor(url: URL, server: RemoteServer, fetch: Fetch, clock: Clock) {
    this.#headers = { ...basicHeader(url), ...checkedHeaders(server.headers ?? {}) };
    this.#authorizer = 'authorization' in this.#headers ? undefined : server.authorizer;
    this.#fetch = fetch;
    this.#clock = clock;
  }

  /** Makes a request with the headers, and again for as long as the authorizer can answer its refusal. */
  async use<T>(occasion: Occasion, send: (headers: Record<string, string>) => Promise<Tried<T>>): Promise<T> {
    const authorizer = this.#authorizer;
    if (!authorizer) return (await send(this.#headers)).value;
    const context = { fetch: this.#fetch, signal: occasion.signal };
    for (let attempt = 1; ; attempt++) {
      const sent = await this.#untimed(occasion, async () => authorizer.header(context));
      const { value, refusal } = await send(sent ? { ...this.#headers, authorization: sent } : this.#headers);
      if (!refusal || occasion.isOptional || attempt === MAX_ATTEMPTS) return value;
      const challenge = { ...refusal, sent, attempt };
      if (!(await this.#untimed(occasion, async () => authorizer.challenged(challenge, context))))
        return value;
    }
  }

  async #untimed<T>({ signal, hold }: Occasion, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const release = hold?.();
    try {
      return await this.#clock.pausedFor(() => abortable(work(), signal));
    } finally {
      release?.();
    }
  }
}

/** Whether a status turns a request away for its credentials. */
export function isRefusal(status: number | undefined): status is 401 | 403 {
  return status === 401 || status === 403;
}

function basicHeader({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const pair = `${percentDecode(username)}:${percentDecode(password)}`;
  return { authorization: `Basic ${Buffer.from(pair).toString('base64')}` };
}

function checkedHeaders(headers: Readonly<Record<string, string>>): Record<string, string> {
  const entries = Object.entries(headers).map(([name, value]) => {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch {
      // A name that is not one may be a whole header, secret and all.
      const shown = /^[\w-]*/.exec(name)?.[0];
      throw invalidOption(
        `the header "${shown}" cannot be sent`,
        'Check it for line breaks and other stray characters.',
      );
    }
    return [name.toLowerCase(), value];
  });
  return Object.fromEntries(entries);
}

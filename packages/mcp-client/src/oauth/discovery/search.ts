import { McpError } from '../../error.js';
import { checkAddress, shown } from '../address.js';
import type { Context } from '../context.js';
import { send } from '../http.js';
import { type Fields, parseFields } from '../text.js';

const MAX_REDIRECTS = 3;

/** A look for metadata documents, which remembers each address that had none. */
export class Search {
  /** False once a miss was something other than a plain "not here". */
  isConclusive = true;
  readonly #tried: string[] = [];
  readonly #context: Context;

  constructor(context: Context) {
    this.#context = context;
  }

  /** The first document that has a string `field`, and that `objection` has nothing against. */
  async first(
    urls: string[],
    field: string,
    objection?: (value: string) => string | undefined,
  ): Promise<{ url: string; value: string; document: Fields } | undefined> {
    for (const url of new Set(urls)) {
      const response = await this.#get(url);
      if (!response) continue;
      const document = response.ok ? parseFields(await response.text()) : undefined;
      const value = document?.[field];
      if (!document || typeof value !== 'string') {
        const isAbsent = response.status < 500 && response.status !== 429;
        this.#miss(url, response.ok ? 'not a metadata document' : `HTTP ${response.status}`, isAbsent);
        continue;
      }
      const problem = objection?.(value);
      if (!problem) return { url, value, document };
      this.#miss(url, problem, false);
    }
    return undefined;
  }

  /** The error that lists what was tried. */
  failure(): McpError {
    const server = shown(this.#context.options.url);
    const list = this.#tried.map((line) => `\n  ${line}`).join('');
    return new McpError('oauth_discovery_failed', `found no way to sign in to ${server}; tried:${list}`, {
      hint: 'Set issuer or metadataUrl, or authorizeUrl and tokenUrl. If the server takes an API key, send it as a header.',
      details: { tried: [...this.#tried] },
    });
  }

  /** These requests carry no secret, so they may follow a redirect to any safe address. */
  async #get(url: string, redirects = 0): Promise<Response | undefined> {
    try {
      const response = await send(this.#context, url, { headers: { accept: 'application/json' } });
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!location || !URL.canParse(location, url) || redirects === MAX_REDIRECTS) return response;
      const source = { namedBy: url, allowHttp: this.#context.options.allowHttp };
      return await this.#get(
        checkAddress('its redirect', new URL(location, url).href, source),
        redirects + 1,
      );
    } catch (error) {
      this.#context.signal?.throwIfAborted();
      if (!(error instanceof McpError)) throw error;
      this.#miss(url, String(error.details?.reason ?? error.message), false);
      return undefined;
    }
  }

  #miss(url: string, reason: string, isAbsent: boolean): void {
    this.#tried.push(`${shown(url)} (${reason})`);
    this.isConclusive &&= isAbsent;
  }
}

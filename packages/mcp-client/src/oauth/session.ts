import { McpError } from '../error.js';
import type { Context } from './context.js';
import { canRefresh, refresh } from './grants/refresh.js';
import { bearer, refreshTime } from './grants/tokens.js';
import type { OAuthSettings } from './options.js';
import { signIn } from './sign-in.js';
import type { Tokens } from './storage/records.js';
import { SharedWork } from './waiting.js';
import type { Demand } from './www-authenticate.js';

/** How long requests go ahead with the token that they have after an early refresh has failed. */
const RETRY_AFTER_MS = 10_000;

/** The token in use, kept in memory, and the work of replacing it, which concurrent requests share. */
export class Session {
  /** The `Authorization` header. It needs no second look before `dueAt`. */
  header: string | undefined;
  dueAt = 0;
  /** The header that was last obtained in each way, to tell when that way has not helped. */
  readonly latest: { refresh?: string; signIn?: string } = {};
  readonly #settings: OAuthSettings;
  readonly #update = new SharedWork<string | undefined>();
  readonly #refresh = new SharedWork<Tokens | undefined>();
  readonly #signIn = new SharedWork<Tokens>();

  constructor(settings: OAuthSettings) {
    this.#settings = settings;
  }

  use(tokens: Tokens | undefined): void {
    this.header = tokens && bearer(tokens);
    this.dueAt =
      tokens && canRefresh(this.#settings, tokens) ? refreshTime(tokens) : Number.POSITIVE_INFINITY;
  }

  /** Reads the store, where another process may have signed in, refreshed or logged out. */
  async reload({ vault, options }: Context): Promise<Tokens | undefined> {
    const tokens = options.anew && !this.latest.signIn ? undefined : await vault.tokens();
    this.use(tokens);
    return tokens;
  }

  /** The header, after a look at the store and a refresh if one is due. */
  update(context: Context): Promise<string | undefined> {
    return this.#update.join(context.signal, async (signal) => {
      const tokens = await this.reload(context);
      if (!tokens || Date.now() < this.dueAt) return this.header;
      const fresh = await this.refresh({ ...context, signal }, tokens).catch((error: unknown) => {
        // The old token may still be accepted. If it is not, the challenge tries again and reports why.
        if (!(error instanceof McpError)) throw error;
      });
      if (!fresh) this.dueAt = Date.now() + RETRY_AFTER_MS;
      return this.header;
    });
  }

  refresh(context: Context, stale: Tokens): Promise<Tokens | undefined> {
    return this.#refresh.join(context.signal, async () => {
      const tokens = await refresh(context, stale);
      if (tokens) this.#obtained('refresh', tokens);
      return tokens;
    });
  }

  signIn(context: Context, demand: Demand, refused: Tokens | undefined): Promise<Tokens> {
    return this.#signIn.join(context.signal, async (signal) => {
      const tokens = await signIn({ ...context, signal }, demand, refused);
      this.#obtained('signIn', tokens);
      return tokens;
    });
  }

  #obtained(way: keyof Session['latest'], tokens: Tokens): void {
    this.use(tokens);
    this.latest[way] = this.header;
  }
}

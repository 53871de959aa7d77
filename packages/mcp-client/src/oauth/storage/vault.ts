import { createHash } from 'node:crypto';
import type { OAuthOptions, OAuthStore } from '../options.js';
import { union } from '../scopes.js';
import type { Secrets } from '../secrets.js';
import { processLock } from './process-lock.js';
import {
  decode,
  encode,
  type Records,
  type Registration,
  type ServerRecord,
  type Tokens,
} from './records.js';

type Key<Kind> = [kind: Kind, ...parts: string[]];

/**
 * One server's part of the store. Every name also hashes the server's address, which the user chose, so no
 * issuer or resource that a server claims can lead to the records of another. Write only inside `locked`.
 */
export class Vault {
  readonly #store: OAuthStore;
  readonly #lock: NonNullable<OAuthOptions['lock']>;
  readonly #secrets: Secrets;
  readonly #owner: string;

  constructor(options: OAuthOptions, secrets: Secrets) {
    const { url, grant = 'authorization_code', clientId, issuer, resource, metadataUrl, tokenUrl } = options;
    this.#store = options.store;
    this.#lock = options.lock ?? processLock;
    this.#secrets = secrets;
    this.#owner = hash([new URL(url).href, grant, clientId, issuer, resource, metadataUrl, tokenUrl]);
  }

  locked<T>(work: () => Promise<T>): Promise<T> {
    return this.#lock(`oauth-${this.#owner}`, work);
  }

  async server(): Promise<ServerRecord> {
    return (await this.#read(['server'])) ?? { wantedScopes: [] };
  }

  async tokens(): Promise<Tokens | undefined> {
    const { issuer, resource = '' } = await this.server();
    const tokens = issuer ? await this.#read(['tokens', issuer, resource]) : undefined;
    this.#secrets.note(tokens?.accessToken, tokens?.refreshToken, tokens?.client.secret);
    return tokens;
  }

  async registration(issuer: string): Promise<Registration | undefined> {
    const registration = await this.#read(['client', issuer]);
    this.#secrets.note(registration?.client.secret);
    return registration;
  }

  /** Replaces the last sign-in. The record that leads to the others is written after them. */
  async saveSignIn(tokens: Tokens, registration: Registration | undefined): Promise<void> {
    const { issuer, resource, requestedScopes } = tokens;
    const last = await this.server();
    const wantedScopes = last.wantedScopes.filter((scope) => !requestedScopes.includes(scope));
    if (registration) await this.#write(['client', issuer], registration);
    await this.saveTokens(tokens);
    await this.#write(['server'], { issuer, resource, wantedScopes });

    if (!last.issuer || (last.issuer === issuer && last.resource === resource)) return;
    await this.forgetTokens({ issuer: last.issuer, resource: last.resource ?? '' });
    if (last.issuer !== issuer) await this.forgetRegistration(last.issuer);
  }

  saveTokens(tokens: Tokens): Promise<void> {
    return this.#write(['tokens', tokens.issuer, tokens.resource], tokens);
  }

  async wantScopes(scopes: string[]): Promise<void> {
    const server = await this.server();
    await this.#write(['server'], { ...server, wantedScopes: union(server.wantedScopes, scopes) });
  }

  async forgetWantedScopes(): Promise<void> {
    await this.#write(['server'], { ...(await this.server()), wantedScopes: [] });
  }

  forgetTokens({ issuer, resource }: { issuer: string; resource: string }): Promise<void> {
    return this.#write(['tokens', issuer, resource], undefined);
  }

  forgetRegistration(issuer: string): Promise<void> {
    return this.#write(['client', issuer], undefined);
  }

  async #read<Kind extends keyof Records>(key: Key<Kind>): Promise<Records[Kind] | undefined> {
    return decode(key[0], await this.#store.get(this.#name(key)));
  }

  async #write<Kind extends keyof Records>(key: Key<Kind>, record: Records[Kind] | undefined): Promise<void> {
    // Reading throws on a newer format, which must be left as it is.
    await this.#read(key);
    if (record) await this.#store.set(this.#name(key), encode(record));
    else await this.#store.delete(this.#name(key));
  }

  #name([kind, ...parts]: Key<keyof Records>): string {
    return `oauth/${kind}/${hash([this.#owner, ...parts])}`;
  }
}

function hash(parts: (string | undefined)[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

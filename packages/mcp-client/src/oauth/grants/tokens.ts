import { invalidAnswer, readAnswer } from '../answer.js';
import type { Context } from '../context.js';
import { splitScopes } from '../scopes.js';
import type { Tokens } from '../storage/records.js';
import { textOf } from '../text.js';

const REQUEST = 'the token request';
const EARLY_MS = 60_000;

/** What tokens are asked for with. For a refresh, it is the tokens that are being replaced. */
export type Grant = Omit<Tokens, 'accessToken' | 'issuedAt' | 'expiresAt'>;

/** The issuer and client of a grant, as oauth4webapi takes them. */
export function partiesOf({ issuer, tokenUrl, revocationUrl, client }: Grant) {
  const server = { issuer, token_endpoint: tokenUrl, revocation_endpoint: revocationUrl };
  return [server, { client_id: client.id }] as const;
}

/** Reads a token response. What it leaves out stays as it was in the grant. */
export async function readTokens(context: Context, grant: Grant, response: Response): Promise<Tokens> {
  const answer = await readAnswer(context, REQUEST, response);
  const accessToken = textOf(answer.access_token);
  const refreshToken = textOf(answer.refresh_token) ?? grant.refreshToken;
  context.secrets.note(accessToken, refreshToken, textOf(answer.id_token));

  if (!accessToken || !/^[!-~]+$/.test(accessToken)) {
    throw invalidAnswer(REQUEST, 'has no access_token that fits in a header');
  }
  if ((textOf(answer.token_type) ?? 'bearer').toLowerCase() !== 'bearer') {
    throw invalidAnswer(REQUEST, 'is not a bearer token');
  }
  const now = new Date();
  const expiry = new Date(now.getTime() + Number(answer.expires_in) * 1000);
  const scope = textOf(answer.scope);
  return {
    ...grant,
    accessToken,
    refreshToken,
    scopes: scope ? splitScopes(scope) : grant.scopes,
    issuedAt: now.toISOString(),
    expiresAt: expiry > now ? expiry.toISOString() : undefined,
  };
}

/** The `Authorization` header. */
export function bearer(tokens: Tokens): string {
  return `Bearer ${tokens.accessToken}`;
}

/** Whether the access token's time is up. */
export function hasExpired({ expiresAt }: Tokens): boolean {
  return expiresAt !== undefined && Date.parse(expiresAt) <= Date.now();
}

/** Whether `stored` is a usable token that someone obtained since we saw `seen`. */
export function supersedes(stored: Tokens, seen: Tokens | undefined): boolean {
  return (
    (stored.accessToken !== seen?.accessToken || stored.issuedAt !== seen.issuedAt) && !hasExpired(stored)
  );
}

/** When to refresh: a minute early, or in the last quarter of a short life. */
export function refreshTime({ issuedAt, expiresAt }: Tokens): number {
  if (expiresAt === undefined) return Number.POSITIVE_INFINITY;
  const end = Date.parse(expiresAt);
  return end - Math.min(EARLY_MS, (end - Date.parse(issuedAt)) / 4);
}

import { refreshTokenGrantRequest } from 'oauth4webapi';
import { refusalCode, viaSend } from '../answer.js';
import { authenticate } from '../client/authentication.js';
import type { Context } from '../context.js';
import type { OAuthSettings } from '../options.js';
import type { Tokens } from '../storage/records.js';
import { clientCredentials } from './client-credentials.js';
import { partiesOf, readTokens, supersedes } from './tokens.js';

/** Whether tokens can be replaced with no person involved. */
export function canRefresh(settings: OAuthSettings, tokens: Tokens): boolean {
  return settings.grant === 'client_credentials' || tokens.refreshToken !== undefined;
}

/**
 * Replaces `stale` tokens, unless someone else has. Gives nothing when only a new sign-in will do.
 * It ignores the caller's signal: an abandoned answer may hold the only refresh token that still works.
 */
export function refresh(callerContext: Context, stale: Tokens): Promise<Tokens | undefined> {
  const context = { ...callerContext, signal: undefined };
  const { vault } = context;
  return vault.locked(async () => {
    const stored = await vault.tokens();
    if (!stored || supersedes(stored, stale)) return stored;
    const fresh = await exchange(context, stored);
    if (fresh) await vault.saveTokens(fresh);
    return fresh;
  });
}

async function exchange(context: Context, tokens: Tokens): Promise<Tokens | undefined> {
  const { options, vault } = context;
  if (options.grant === 'client_credentials') return clientCredentials(context, tokens);
  if (!tokens.refreshToken) return undefined;
  try {
    const response = await refreshTokenGrantRequest(
      ...partiesOf(tokens),
      await authenticate(context, tokens.client),
      tokens.refreshToken,
      { ...viaSend(context), additionalParameters: { resource: tokens.resource } },
    );
    return await readTokens(context, tokens, response);
  } catch (error) {
    const code = refusalCode(error);
    // An outage passes and a wrong secret can be corrected: the refresh token is still good after either.
    if (!code || (code === 'invalid_client' && options.clientId)) throw error;
    if (code === 'invalid_client') await vault.forgetRegistration(tokens.issuer);
    if (code === 'invalid_client' || code === 'invalid_grant') {
      await vault.wantScopes(tokens.requestedScopes);
      await vault.forgetTokens(tokens);
    }
    return undefined;
  }
}

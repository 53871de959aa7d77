import type { AuthorizerContext } from '../authorizer.js';
import { meetChallenge } from './challenge.js';
import { checkOptions } from './check-options.js';
import type { Context } from './context.js';
import { canRefresh } from './grants/refresh.js';
import { revoke } from './grants/revoke.js';
import { hasExpired } from './grants/tokens.js';
import type { OAuth, OAuthOptions } from './options.js';
import { Secrets } from './secrets.js';
import { Session } from './session.js';
import { Vault } from './storage/vault.js';

/** OAuth for one server. Nothing is read or fetched until the first request. */
export function createOAuth(options: OAuthOptions): OAuth {
  checkOptions(options);
  const secrets = new Secrets(options.onSecret);
  secrets.note(options.clientSecret, options.privateKey);
  const vault = new Vault(options, secrets);
  const session = new Session(options);
  const within = (context: AuthorizerContext): Context => ({ ...context, options, secrets, vault });

  return {
    header: (context) => (Date.now() < session.dueAt ? session.header : session.update(within(context))),

    challenged: (challenge, context) => meetChallenge(within(context), session, challenge),

    async status() {
      const tokens = await vault.tokens();
      if (!tokens || (hasExpired(tokens) && !canRefresh(options, tokens))) return { signedIn: false };
      const { issuer, scopes, expiresAt } = tokens;
      return { signedIn: true, issuer, scopes, expiresAt };
    },

    async logout(context = { fetch, signal: undefined }) {
      const forgotten = await vault.locked(async () => {
        const { issuer, resource = '' } = await vault.server();
        if (!issuer) return undefined;
        const tokens = await vault.tokens();
        await vault.forgetRegistration(issuer);
        await vault.forgetTokens({ issuer, resource });
        return tokens;
      });
      session.use(undefined);
      if (forgotten) await revoke(within(context), forgotten);
      return forgotten !== undefined;
    },
  };
}

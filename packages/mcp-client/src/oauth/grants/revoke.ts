import { revocationRequest } from 'oauth4webapi';
import { viaSend } from '../answer.js';
import { authenticate } from '../client/authentication.js';
import type { Context } from '../context.js';
import type { Tokens } from '../storage/records.js';
import { partiesOf } from './tokens.js';

/** Asks the issuer to revoke the tokens (RFC 7009). It never fails: a logout must work offline. */
export async function revoke(context: Context, tokens: Tokens): Promise<void> {
  if (!tokens.revocationUrl) return;
  const byType = { refresh_token: tokens.refreshToken, access_token: tokens.accessToken };
  await Promise.allSettled(
    Object.entries(byType).map(async ([type, token]) => {
      if (!token) return;
      await revocationRequest(...partiesOf(tokens), await authenticate(context, tokens.client), token, {
        ...viaSend(context),
        additionalParameters: { token_type_hint: type },
      });
    }),
  );
}

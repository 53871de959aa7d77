import { clientCredentialsGrantRequest } from 'oauth4webapi';
import { viaSend } from '../answer.js';
import { authenticate } from '../client/authentication.js';
import type { Context } from '../context.js';
import { scopeParameter } from '../scopes.js';
import type { Tokens } from '../storage/records.js';
import { type Grant, partiesOf, readTokens } from './tokens.js';

/** Gets a token for the client itself, with no person involved. */
export async function clientCredentials(context: Context, grant: Grant): Promise<Tokens> {
  const response = await clientCredentialsGrantRequest(
    ...partiesOf(grant),
    await authenticate(context, grant.client),
    { resource: grant.resource, ...scopeParameter(grant.requestedScopes) },
    viaSend(context),
  );
  return readTokens(context, grant, response);
}

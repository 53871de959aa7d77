import * as oauth from 'oauth4webapi';
import { McpError } from '../../error.js';
import { shown } from '../address.js';
import { invalidAnswer, refusal, viaSend } from '../answer.js';
import { authenticate } from '../client/authentication.js';
import type { Context, Conversation } from '../context.js';
import type { Discovery } from '../discovery/discover.js';
import { OFFLINE_ACCESS, scopeParameter } from '../scopes.js';
import type { Tokens } from '../storage/records.js';
import { unlessAborted } from '../waiting.js';
import type { Callback } from './callback.js';
import { type Grant, partiesOf, readTokens } from './tokens.js';

/** The authorization code grant, with PKCE. Its verifier and state live only in this call. */
export async function browserFlow(
  context: Conversation,
  grant: Grant,
  { discovery, endpoint, callback }: { discovery: Discovery; endpoint: string; callback: Callback },
): Promise<Tokens> {
  const verifier = oauth.generateRandomCodeVerifier();
  const url = new URL(endpoint);
  const parameters = {
    response_type: 'code',
    client_id: grant.client.id,
    redirect_uri: callback.redirectUri,
    state: callback.state,
    code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    resource: grant.resource,
    ...scopeParameter(grant.scopes),
    // OpenID providers ignore offline_access without it.
    ...(grant.scopes.includes(OFFLINE_ACCESS) && !url.searchParams.has('prompt') && { prompt: 'consent' }),
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);

  const answered = Promise.race([callback.answer, ask(context, url.href, callback)]);
  const answer = await unlessAborted(answered, context.signal);
  context.secrets.note(verifier, answer.get('code'));

  const response = await oauth.authorizationCodeGrantRequest(
    ...partiesOf(grant),
    await authenticate(context, grant.client),
    validate(context, discovery, grant, answer, callback.state),
    callback.redirectUri,
    verifier,
    { ...viaSend(context), additionalParameters: { resource: grant.resource } },
  );
  return readTokens(context, grant, response);
}

async function ask(
  { prompt, signal }: Conversation,
  url: string,
  callback: Callback,
): Promise<URLSearchParams> {
  signal.throwIfAborted();
  await prompt.open(url, signal);
  signal.throwIfAborted();
  const pasted = (await prompt.paste?.(signal))?.trim();
  if (!pasted) return callback.answer;

  const query = new URLSearchParams(/\?([^#]*)/.exec(pasted)?.[1]);
  if (query.get('state') === callback.state) return query;
  throw new McpError('oauth_failed', 'the pasted text is not the answer to this sign-in', {
    hint: `Sign in again, and paste the whole address that starts with ${callback.redirectUri}.`,
  });
}

/** The issuer is checked first (RFC 9207): nothing in an answer from another is used, not even its error. */
function validate(
  context: Context,
  discovery: Discovery,
  grant: Grant,
  answer: URLSearchParams,
  state: string,
) {
  const { metadata, isIssuerUnknown } = discovery;
  // With both endpoints fixed by the user, there is no other issuer to mix this one up with.
  if (isIssuerUnknown) answer.delete('iss');
  const named = answer.get('iss');
  if (named === null ? metadata.authorization_response_iss_parameter_supported : named !== metadata.issuer) {
    const source = named === null ? 'does not name its issuer' : `is from ${context.secrets.quote(named)}`;
    throw new McpError(
      'issuer_mismatch',
      `the sign-in at ${shown(metadata.issuer)} got an answer that ${source}`,
      {
        hint: "Another server may be posing as the issuer. Check the server's address, and the issuer setting.",
      },
    );
  }
  try {
    const valid = oauth.validateAuthResponse(metadata, { client_id: grant.client.id }, answer, state);
    if (valid.getAll('code').length === 1 && valid.get('code')) return valid;
  } catch (error) {
    if (error instanceof oauth.AuthorizationResponseError) {
      throw refusal(context, 'the sign-in', error.error, error.error_description);
    }
  }
  throw invalidAnswer('the sign-in', 'is not a single authorization code');
}

import { dynamicClientRegistrationRequest } from 'oauth4webapi';
import { McpError } from '../../error.js';
import { shown } from '../address.js';
import { invalidAnswer, readAnswer, viaSend } from '../answer.js';
import type { Context } from '../context.js';
import type { Discovery } from '../discovery/discover.js';
import type { Metadata } from '../discovery/metadata.js';
import { covers, scopeParameter } from '../scopes.js';
import type { Registration } from '../storage/records.js';
import { textOf } from '../text.js';
import { secretMethod } from './authentication.js';

const DEVICE_GRANT = 'urn:ietf:params:oauth:grant-type:device_code';

/** What a sign-in needs of its client. The device flow has no redirect. */
export interface Needs {
  redirectUri: string | undefined;
  scopes: string[];
}

/** Whether a saved registration will do for this sign-in. */
export function meets(saved: Registration, { redirectUri, scopes }: Needs): boolean {
  const hasExpired = saved.expiresAt !== undefined && Date.parse(saved.expiresAt) <= Date.now();
  return !hasExpired && saved.redirectUri === redirectUri && covers(saved.scopes ?? scopes, scopes);
}

/** Registers a client (RFC 7591). */
export async function register(context: Context, discovery: Discovery, needs: Needs): Promise<Registration> {
  const { metadata, failure } = discovery;
  if (!metadata.registration_endpoint) throw clientIdRequired(metadata, needs);

  const fields = { ...describe(metadata, needs), ...context.options.clientMetadata };
  const redirect_uris = needs.redirectUri ? [needs.redirectUri] : [];
  const response = await dynamicClientRegistrationRequest(
    metadata,
    { ...fields, redirect_uris },
    viaSend(context),
  );
  if (failure && !response.ok && response.status !== 400) throw failure;
  if ([401, 403, 404].includes(response.status)) throw clientIdRequired(metadata, needs);

  const answer = await readAnswer(context, 'the client registration', response);
  const id = textOf(answer.client_id);
  const secret = textOf(answer.client_secret);
  if (!id) throw invalidAnswer('the client registration', 'has no client_id');
  context.secrets.note(secret, textOf(answer.registration_access_token));

  const expiry = new Date(Number(answer.client_secret_expires_at) * 1000);
  return {
    client: {
      id,
      secret,
      authMethod: secret ? secretMethod(metadata, answer.token_endpoint_auth_method) : 'none',
    },
    redirectUri: needs.redirectUri,
    scopes: fields.scope ? needs.scopes : undefined,
    expiresAt: expiry.getTime() > 0 ? expiry.toISOString() : undefined,
  };
}

function describe(metadata: Metadata, { redirectUri, scopes }: Needs) {
  const canBePublic = metadata.token_endpoint_auth_methods_supported?.includes('none') ?? true;
  const canRefresh = metadata.grant_types_supported?.includes('refresh_token') ?? true;
  return {
    client_name: 'Toolyard',
    application_type: 'native',
    grant_types: [
      redirectUri ? 'authorization_code' : DEVICE_GRANT,
      ...(canRefresh ? ['refresh_token'] : []),
    ],
    response_types: redirectUri ? ['code'] : [],
    token_endpoint_auth_method: canBePublic ? 'none' : secretMethod(metadata),
    // Some issuers grant only the scopes registered here; others refuse to register one that they do not list.
    ...scopeParameter(covers(metadata.scopes_supported ?? scopes, scopes) ? scopes : []),
  };
}

function clientIdRequired({ issuer }: Metadata, { redirectUri }: Needs): McpError {
  const kind = redirectUri ? `with the redirect URI ${redirectUri}` : 'that may use the device flow';
  const message = `${shown(issuer)} does not register clients by itself: set clientId to a client ${kind}`;
  return new McpError('client_id_required', message, {
    hint: `Register a client there ${kind}, then set clientId, and clientSecret if it has one.`,
    details: { redirectUri },
  });
}

import { McpError } from '../error.js';
import { shown } from './address.js';
import { refusalCode } from './answer.js';
import { invalidOption } from './check-options.js';
import { configuredClient } from './client/configured.js';
import type { Context } from './context.js';
import { converse, type Outcome, type Terms } from './converse.js';
import { type Discovery, discover } from './discovery/discover.js';
import { endpointOf } from './discovery/endpoints.js';
import { isSameIssuer } from './discovery/metadata.js';
import { clientCredentials } from './grants/client-credentials.js';
import { revoke } from './grants/revoke.js';
import { supersedes } from './grants/tokens.js';
import { union } from './scopes.js';
import type { Tokens } from './storage/records.js';
import type { Demand } from './www-authenticate.js';

/** Gets and saves tokens in place of the `refused` ones. The lock is not held while a person is waited for. */
export async function signIn(context: Context, demand: Demand, refused: Tokens | undefined): Promise<Tokens> {
  const { options, vault } = context;
  const server = await vault.server();
  const discovery = await discover(context, demand, server.issuer);
  const { metadata, resource } = discovery;
  const hasMoved = server.issuer !== undefined && !isSameIssuer(server.issuer, metadata.issuer);
  if (hasMoved && options.clientId && !options.tokenUrl) {
    throw issuerChanged(server.issuer ?? '', metadata.issuer);
  }

  const stored = await vault.tokens();
  const isReplacing = options.anew && !refused;
  if (stored && !isReplacing && supersedes(stored, refused)) return stored;

  const scopes = union(
    options.scopes ?? (demand.scopes.length > 0 ? demand.scopes : discovery.scopes),
    demand.error === 'insufficient_scope' ? demand.scopes : [],
    hasMoved ? [] : union(stored?.requestedScopes, server.wantedScopes),
  );
  const terms = {
    issuer: metadata.issuer,
    resource,
    tokenUrl: endpointOf(metadata, 'token_endpoint'),
    revocationUrl: metadata.revocation_endpoint,
    requestedScopes: scopes,
    scopes,
  };
  try {
    const { tokens, registration } = await obtain(context, discovery, terms);
    const replaced = await vault.locked(async () => {
      const last = await vault.tokens();
      await vault.saveSignIn(tokens, registration);
      return last;
    });
    // The tokens of one client may share a grant, which revoking the old ones would end for the new.
    if (isReplacing && replaced && replaced.client.id !== tokens.client.id) await revoke(context, replaced);
    return tokens;
  } catch (error) {
    // A remembered scope that will never be granted must not block every later sign-in.
    if (refusalCode(error) && server.wantedScopes.length > 0) {
      await vault.locked(() => vault.forgetWantedScopes());
    }
    throw error;
  }
}

/** The error for a sign-in that needs a person when there is none. */
export function signInRequired(url: string, scopes: string[] = []): McpError {
  const purpose = scopes.length > 0 ? ` that allows ${scopes.join(' ')}` : '';
  return new McpError('sign_in_required', `${shown(url)} needs a sign-in${purpose}`, {
    hint: 'Sign in to it from a terminal.',
    details: { scopes },
  });
}

async function obtain(context: Context, discovery: Discovery, terms: Terms): Promise<Outcome> {
  const { grant, prompt, url } = context.options;
  if (grant === 'client_credentials') {
    const client = configuredClient(context.options, discovery.metadata);
    if (!client) throw invalidOption('clientId', 'is needed: the issuer takes no client metadata document');
    return { tokens: await clientCredentials(context, { ...terms, client }) };
  }
  if (!prompt) throw signInRequired(url);
  return converse(context, prompt, discovery, terms);
}

/** A configured client belongs to the issuer that first accepted it. No other gets to see its secret. */
function issuerChanged(before: string, now: string): McpError {
  const message = `the server now names the issuer ${shown(now)}, but clientId belongs to ${shown(before)}`;
  return new McpError('issuer_mismatch', message, {
    hint: 'If the move is genuine, set issuer to the new one, and clientId to a client registered there.',
  });
}

import type { McpError } from '../../error.js';
import { checkAddress } from '../address.js';
import type { Context } from '../context.js';
import type { OAuthSettings } from '../options.js';
import type { Demand } from '../www-authenticate.js';
import { findMetadata, isSameIssuer, type Metadata } from './metadata.js';
import { findResource, type ProtectedResource } from './resource.js';
import { Search } from './search.js';

/** Where to sign in, and what for. */
export interface Discovery extends ProtectedResource {
  metadata: Metadata;
  /** Set when only endpoints are configured, so that `metadata.issuer` is just a name for them. */
  isIssuerUnknown?: boolean;
  /** Set when the endpoints are a guess: what to report if they turn out not to exist. */
  failure?: McpError;
}

/** Finds a server's authorization server. Of several, the `previous` one is preferred. */
export async function discover(context: Context, demand: Demand, previous?: string): Promise<Discovery> {
  const { options } = context;
  const search = new Search(context);
  const resource = await findResource(context, search, demand);
  const issuer =
    options.issuer ?? (options.metadataUrl ? undefined : namedIssuer(context, resource, previous));
  const metadata = await findMetadata(context, search, issuer);

  const endpoint = options.tokenUrl ?? options.authorizeUrl;
  if (endpoint) {
    const known = metadata && describesEndpoints(metadata, options) ? metadata : undefined;
    const base = known ?? { issuer: options.issuer ?? new URL(endpoint).origin };
    return {
      ...resource,
      metadata: withEndpoints(base, options),
      isIssuerUnknown: !known && !options.issuer,
    };
  }
  if (metadata) return { ...resource, metadata };

  const hasLead =
    resource.issuers.length > 0 || options.issuer || options.metadataUrl || demand.resourceMetadata;
  if (hasLead || !search.isConclusive) throw search.failure();
  return { ...resource, metadata: defaultEndpoints(resource.url), failure: search.failure() };
}

function namedIssuer({ options }: Context, { url, issuers }: ProtectedResource, previous = ''): string {
  // Before resource metadata (2025-03-26), a server's origin was its issuer.
  const issuer = issuers.find((each) => isSameIssuer(each, previous)) ?? issuers[0] ?? new URL(url).origin;
  checkAddress('the authorization server', issuer, { namedBy: url, allowHttp: options.allowHttp });
  return issuer;
}

/** Mixing the user's endpoints with those of an unrelated issuer would hand it their codes and secrets. */
function describesEndpoints({ issuer }: Metadata, settings: OAuthSettings): boolean {
  if (settings.issuer || settings.metadataUrl) return true;
  const { origin } = new URL(issuer);
  return [settings.authorizeUrl, settings.tokenUrl].some((url) => url && new URL(url).origin === origin);
}

function withEndpoints(metadata: Metadata, { authorizeUrl, tokenUrl }: OAuthSettings): Metadata {
  return {
    ...metadata,
    authorization_endpoint: authorizeUrl ?? metadata.authorization_endpoint,
    token_endpoint: tokenUrl ?? metadata.token_endpoint,
    // Nothing describes an endpoint that the user names: naming it vouches for it.
    code_challenge_methods_supported: authorizeUrl ? ['S256'] : metadata.code_challenge_methods_supported,
  };
}

/** What the 2025-03-26 revision prescribes for a server with no metadata at all. */
function defaultEndpoints(url: string): Metadata {
  const { origin } = new URL(url);
  return {
    issuer: origin,
    authorization_endpoint: `${origin}/authorize`,
    token_endpoint: `${origin}/token`,
    registration_endpoint: `${origin}/register`,
    code_challenge_methods_supported: ['S256'],
  };
}

import { checkAddress } from '../address.js';
import type { Context } from '../context.js';
import { listOf, printable, textOf } from '../text.js';
import type { Search } from './search.js';

/** What is used of an authorization server's metadata (RFC 8414). Every address in it has been checked. */
export type Metadata = {
  issuer: string;
  authorization_endpoint?: string | undefined;
  token_endpoint?: string | undefined;
  registration_endpoint?: string | undefined;
  device_authorization_endpoint?: string | undefined;
  revocation_endpoint?: string | undefined;
  scopes_supported?: string[] | undefined;
  grant_types_supported?: string[] | undefined;
  code_challenge_methods_supported?: string[] | undefined;
  token_endpoint_auth_methods_supported?: string[] | undefined;
  authorization_response_iss_parameter_supported?: boolean;
  client_id_metadata_document_supported?: boolean;
};

/** Reads an issuer's metadata. With no issuer to expect, the document at `metadataUrl` names it. */
export async function findMetadata(
  { options: { metadataUrl, allowHttp } }: Context,
  search: Search,
  issuer: string | undefined,
): Promise<Metadata | undefined> {
  const places = metadataUrl ? [metadataUrl] : issuer ? wellKnownPlaces(issuer) : [];
  const found = await search.first(places, 'issuer', (named) =>
    URL.canParse(named) && isSameIssuer(named, issuer ?? named)
      ? undefined
      : `it is for another issuer, ${printable(named)}`,
  );
  if (!found) return undefined;

  const { document, url: namedBy } = found;
  const endpoint = (name: string) =>
    textOf(document[name]) && checkAddress(name, document[name], { namedBy, allowHttp });
  return {
    issuer: found.value,
    authorization_endpoint: endpoint('authorization_endpoint'),
    token_endpoint: endpoint('token_endpoint'),
    registration_endpoint: endpoint('registration_endpoint'),
    device_authorization_endpoint: endpoint('device_authorization_endpoint'),
    revocation_endpoint: endpoint('revocation_endpoint'),
    scopes_supported: listOf(document.scopes_supported),
    grant_types_supported: listOf(document.grant_types_supported),
    code_challenge_methods_supported: listOf(document.code_challenge_methods_supported),
    token_endpoint_auth_methods_supported: listOf(document.token_endpoint_auth_methods_supported),
    authorization_response_iss_parameter_supported:
      document.authorization_response_iss_parameter_supported === true,
    client_id_metadata_document_supported: document.client_id_metadata_document_supported === true,
  };
}

/** Issuers are compared as text, but for the slash after a bare origin, which URL libraries add. */
export function isSameIssuer(a: string, b: string): boolean {
  const bare = (issuer: string) => issuer.replace(/^(\w+:\/\/[^/]+)\/$/, '$1');
  return bare(a) === bare(b);
}

function wellKnownPlaces(issuer: string): string[] {
  const { origin, pathname } = new URL(issuer);
  const path = pathname.replace(/\/$/, '');
  return [
    `${origin}/.well-known/oauth-authorization-server${path}`,
    `${origin}/.well-known/openid-configuration${path}`,
    `${origin}${path}/.well-known/openid-configuration`,
  ];
}

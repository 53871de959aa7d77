import { type ClientAuth, ClientSecretPost, None } from 'oauth4webapi';
import type { Context } from '../context.js';
import type { Metadata } from '../discovery/metadata.js';
import { formEncode } from '../secrets.js';
import type { Client } from '../storage/records.js';
import { signWith } from './private-key.js';

const SECRET_METHODS = ['client_secret_basic', 'client_secret_post', 'none'];

/** How to present a client secret: the `preferred` way if we know it, else the best that the issuer lists. */
export function secretMethod(metadata: Metadata, preferred?: unknown): string {
  const offered = metadata.token_endpoint_auth_methods_supported;
  return (
    SECRET_METHODS.find((method) => method === preferred) ??
    SECRET_METHODS.find((method) => offered?.includes(method)) ??
    'client_secret_basic'
  );
}

/** What proves to the issuer that a request is the client's. */
export async function authenticate({ options, secrets }: Context, client: Client): Promise<ClientAuth> {
  if (client.authMethod === 'private_key_jwt' && options.privateKey) {
    return signWith(options.privateKey, options.signingAlgorithm);
  }
  const secret = client.secret ?? options.clientSecret;
  if (!secret || client.authMethod === 'none') return None();
  secrets.note(secret);
  if (client.authMethod === 'client_secret_post') return ClientSecretPost(secret);

  // oauth4webapi also escapes "-", "_" and ".", which fails at the many issuers that do not decode.
  const credentials = btoa(`${formEncode(client.id)}:${formEncode(secret)}`);
  secrets.note(credentials);
  return (_issuer, _client, _body, headers) => headers.set('authorization', `Basic ${credentials}`);
}

import { createPrivateKey, type KeyObject, subtle } from 'node:crypto';
import { type ClientAuth, modifyAssertion, PrivateKeyJwt } from 'oauth4webapi';
import { invalidOption } from '../check-options.js';

/** WebCrypto's parameters for each JWS algorithm. */
const ALGORITHMS = new Map<string, { name: string; hash?: string; namedCurve?: string }>([
  ['ES256', { name: 'ECDSA', namedCurve: 'P-256' }],
  ['ES384', { name: 'ECDSA', namedCurve: 'P-384' }],
  ['ES512', { name: 'ECDSA', namedCurve: 'P-521' }],
  ['RS256', { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }],
  ['RS384', { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-384' }],
  ['RS512', { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-512' }],
  ['PS256', { name: 'RSA-PSS', hash: 'SHA-256' }],
  ['PS384', { name: 'RSA-PSS', hash: 'SHA-384' }],
  ['PS512', { name: 'RSA-PSS', hash: 'SHA-512' }],
  ['EdDSA', { name: 'Ed25519' }],
  ['Ed25519', { name: 'Ed25519' }],
]);

/** The usual algorithm, by a key's curve or type. */
const USUAL: Record<string, string> = {
  prime256v1: 'ES256',
  secp384r1: 'ES384',
  secp521r1: 'ES512',
  rsa: 'RS256',
  ed25519: 'EdDSA',
};

/** Client authentication by an assertion that is signed with a PEM key. */
export async function signWith(pem: string, algorithm: string | undefined): Promise<ClientAuth> {
  const key = parseKey(pem);
  const alg = algorithm ?? USUAL[key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType ?? ''];
  const parameters = ALGORITHMS.get(alg ?? '');
  if (!parameters) {
    throw invalidOption('signingAlgorithm', `must be one of ${[...ALGORITHMS.keys()].join(', ')}`);
  }
  const der = key.export({ type: 'pkcs8', format: 'der' });
  const signingKey = await subtle.importKey('pkcs8', der, parameters, false, ['sign']).catch(() => {
    throw invalidOption('signingAlgorithm', `${alg} does not fit privateKey`);
  });
  // Ed25519 goes by two names, and an issuer may know only the one that was asked for.
  return PrivateKeyJwt(signingKey, { [modifyAssertion]: (header) => void Object.assign(header, { alg }) });
}

function parseKey(pem: string): KeyObject {
  try {
    return createPrivateKey(pem);
  } catch {
    throw invalidOption('privateKey', 'must be an unencrypted private key in PEM form');
  }
}

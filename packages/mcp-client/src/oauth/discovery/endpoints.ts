import { McpError } from '../../error.js';
import { shown } from '../address.js';
import type { Metadata } from './metadata.js';

const HINTS = {
  authorization_endpoint: 'Set authorizeUrl, or issuer.',
  token_endpoint: 'Set tokenUrl, or issuer.',
  device_authorization_endpoint:
    'Sign in with a browser. On another machine, paste the address that it ends at.',
};

/** An endpoint that the sign-in cannot do without. */
export function endpointOf(metadata: Metadata, name: keyof typeof HINTS): string {
  const endpoint = metadata[name];
  if (!endpoint) throw unsupported(metadata, `has no ${name}`, HINTS[name]);
  if (name === 'authorization_endpoint' && !metadata.code_challenge_methods_supported?.includes('S256')) {
    const hint = 'Those who run it must list S256 in code_challenge_methods_supported.';
    throw unsupported(
      metadata,
      'does not declare PKCE with S256, without which a sign-in can be stolen',
      hint,
    );
  }
  return endpoint;
}

function unsupported({ issuer }: Metadata, problem: string, hint: string): McpError {
  return new McpError('oauth_unsupported', `${shown(issuer)} ${problem}`, { hint });
}

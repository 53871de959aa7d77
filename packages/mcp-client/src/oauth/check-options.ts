import { McpError } from '../error.js';
import { checkAddress, isLoopback } from './address.js';
import type { OAuthOptions } from './options.js';

const ADDRESSES = ['issuer', 'metadataUrl', 'authorizeUrl', 'tokenUrl'] as const;

/** Refuses options that cannot work, before anyone is asked to sign in. */
export function checkOptions(options: OAuthOptions): void {
  const { url, grant, clientId, clientMetadataUrl, callbackPort: port, callbackHost, prompt } = options;
  const hasProof = Boolean(options.clientSecret || options.privateKey);
  const hasName = Boolean(clientId || (clientMetadataUrl && options.privateKey));

  if (!URL.canParse(url)) throw invalidOption('url', 'must be an absolute address');
  for (const name of ADDRESSES) {
    const address = options[name];
    if (address !== undefined) checkAddress(name, address, { allowHttp: options.allowHttp });
  }
  if (grant !== undefined && grant !== 'authorization_code' && grant !== 'client_credentials') {
    throw invalidOption('grant', `must be authorization_code or client_credentials, not ${grant}`);
  }
  if (grant === 'client_credentials' && !(hasName && hasProof)) {
    throw invalidOption('grant', 'client_credentials needs clientId, and clientSecret or privateKey');
  }
  if (hasProof && !hasName) throw invalidOption('clientId', 'is needed with clientSecret or privateKey');
  if (clientMetadataUrl !== undefined && !/^https:\/\/[^/?#@]+\/[^?#]/.test(clientMetadataUrl)) {
    throw invalidOption('clientMetadataUrl', 'must be an https address with a path');
  }
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535)) {
    throw invalidOption('callbackPort', `must be a port number, not ${port}`);
  }
  if (callbackHost !== undefined && !isLoopback(callbackHost)) {
    throw invalidOption('callbackHost', `must be a loopback host such as 127.0.0.1, not ${callbackHost}`);
  }
  if (prompt?.flow === 'device' && !prompt.device) {
    throw invalidOption('prompt.device', 'is needed for the device flow');
  }
}

/** The error for a setting that cannot be used. */
export function invalidOption(name: string, problem: string): McpError {
  return new McpError('invalid_option', `the OAuth setting ${name} ${problem}`, {
    hint: `Correct ${name} in the server's OAuth settings.`,
    details: { option: name },
  });
}

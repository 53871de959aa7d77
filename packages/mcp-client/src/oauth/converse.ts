import { McpError } from '../error.js';
import { hasCode, refusalCode } from './answer.js';
import { configuredClient } from './client/configured.js';
import { meets, register } from './client/registration.js';
import type { Context, Conversation } from './context.js';
import type { Discovery } from './discovery/discover.js';
import { endpointOf } from './discovery/endpoints.js';
import { browserFlow } from './grants/browser.js';
import { listen } from './grants/callback.js';
import { deviceFlow } from './grants/device.js';
import type { Grant } from './grants/tokens.js';
import type { OAuthSettings, SignInPrompt } from './options.js';
import { OFFLINE_ACCESS, union } from './scopes.js';
import type { Registration, Tokens } from './storage/records.js';
import { withDeadline } from './waiting.js';

/** A fixed default gives a redirect URI that can be registered by hand. */
const DEFAULT_PORT = 3334;
const DEFAULT_TIMEOUT_MS = 5 * 60_000;

/** A grant whose client is not chosen yet. */
export type Terms = Omit<Grant, 'client'>;

/** What a sign-in leaves to be saved. */
export interface Outcome {
  tokens: Tokens;
  registration?: Registration | undefined;
}

/** Has a person sign in, within the prompt's time. */
export async function converse(
  context: Context,
  prompt: SignInPrompt,
  discovery: Discovery,
  terms: Terms,
): Promise<Outcome> {
  const { vault, signal } = context;
  const ms = prompt.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  const error = () =>
    new McpError('sign_in_timeout', `the sign-in was not finished in ${ms / 1000} s`, {
      hint: 'Sign in again. If the browser is on another machine, paste the address that it ends at.',
    });
  try {
    return await withDeadline({ ms, error, signal }, (signal) =>
      run({ ...context, prompt, signal }, discovery, terms),
    );
  } catch (failure) {
    // An issuer that has forgotten our client says so only in the browser, which to us looks like silence.
    if (hasCode(failure, 'sign_in_timeout') || refusalCode(failure) === 'invalid_client') {
      await vault.locked(() => vault.forgetRegistration(terms.issuer));
    }
    throw failure;
  }
}

async function run(context: Conversation, discovery: Discovery, terms: Terms): Promise<Outcome> {
  const { options, prompt, vault, signal } = context;
  const { metadata } = discovery;
  const isDevice = prompt.flow === 'device';
  const endpoint = endpointOf(
    metadata,
    isDevice ? 'device_authorization_endpoint' : 'authorization_endpoint',
  );
  // On its own, offline_access would take the place of the issuer's default scopes.
  const wantsOffline = terms.scopes.length > 0 && metadata.scopes_supported?.includes(OFFLINE_ACCESS);
  const scopes = union(terms.scopes, wantsOffline ? [OFFLINE_ACCESS] : []);

  let client = configuredClient(options, metadata);
  let registration = client || options.anew ? undefined : await vault.registration(terms.issuer);
  const ports = callbackPorts(options, registration, client !== undefined);
  const callback = isDevice ? undefined : await listen(options.callbackHost ?? '127.0.0.1', ports, signal);
  if (!client) {
    const needs = { redirectUri: callback?.redirectUri, scopes };
    if (!registration || !meets(registration, needs)) {
      registration = await register(context, discovery, needs);
    }
    client = registration.client;
  }

  const grant = { ...terms, scopes, client };
  const tokens = callback
    ? await browserFlow(context, grant, { discovery, endpoint, callback })
    : await deviceFlow(context, grant, endpoint);
  return { tokens, registration };
}

/** Any port will do as a last resort, unless the user has registered a client for one in particular. */
function callbackPorts(
  { callbackPort }: OAuthSettings,
  saved: Registration | undefined,
  isFixed: boolean,
): number[] {
  if (callbackPort !== undefined) return isFixed ? [callbackPort] : [callbackPort, 0];
  return [saved?.redirectUri ? Number(new URL(saved.redirectUri).port) : DEFAULT_PORT, 0];
}

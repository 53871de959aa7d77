import { allowInsecureRequests, customFetch, type HttpRequestOptions } from 'oauth4webapi';
import { McpError } from '../error.js';
import type { Context } from './context.js';
import { send } from './http.js';
import { type Fields, parseFields, textOf } from './text.js';

const PASSING_ERRORS = ['server_error', 'temporarily_unavailable'];

const HINTS = new Map([
  ['access_denied', 'Sign in again, and allow the access.'],
  ['expired_token', 'Sign in again, and enter the code sooner.'],
  ['invalid_client', 'Check clientId, and clientSecret or privateKey. If none is set, sign in again.'],
  ['invalid_client_metadata', 'Adjust clientMetadata, or register a client yourself and set clientId.'],
  ['invalid_grant', 'Sign in again.'],
  ['invalid_redirect_uri', 'Set callbackHost and callbackPort to an address that the issuer accepts.'],
  ['invalid_scope', 'Set scopes to ones that the issuer offers.'],
  ['invalid_target', 'Set resource to the name that the issuer knows this server by.'],
  ['unauthorized_client', 'Allow this grant for the client at the issuer.'],
]);

/** Sends a request of oauth4webapi through `send`. Its https rule gives way to ours, which knows loopback. */
export function viaSend(context: Context): HttpRequestOptions<'POST', URLSearchParams | string> {
  return { [allowInsecureRequests]: true, [customFetch]: (url, init) => send(context, url, init) };
}

/**
 * The JSON of an issuer's answer to `request`. oauth4webapi's own readers are not used: they turn down
 * harmless habits of deployed servers, such as null fields, and keep tokens in their errors.
 */
export async function readAnswer(context: Context, request: string, response: Response): Promise<Fields> {
  const { ok, status } = response;
  const body = parseFields(await response.text());
  const error = textOf(body?.error);
  if (ok && body && !error) return body;

  const isPassing = status >= 500 || status === 408 || status === 429;
  if (error && !isPassing) throw refusal(context, request, error, textOf(body?.error_description));
  if (ok) throw invalidAnswer(request, 'is not a JSON object');
  const note = status < 400 ? ', a redirect, which is never followed with credentials' : '';
  throw new McpError(
    isPassing ? 'oauth_unavailable' : 'oauth_failed',
    `${request} got HTTP ${status}${note}`,
    {
      hint: isPassing ? 'Try again later.' : "Check the issuer's addresses, and the server's OAuth settings.",
      details: { status },
    },
  );
}

/** The error for an OAuth error response. `details.error` is the issuer's code. */
export function refusal({ secrets }: Context, request: string, code: string, description?: string): McpError {
  const error = HINTS.has(code) ? code : secrets.quote(code);
  const message = `${request} was refused: ${error}${description ? ` (${secrets.quote(description)})` : ''}`;
  const isPassing = PASSING_ERRORS.includes(code);
  return new McpError(isPassing ? 'oauth_unavailable' : 'oauth_refused', message, {
    hint: HINTS.get(code) ?? (isPassing ? 'Try again later.' : "Check the server's OAuth settings."),
    details: { error },
  });
}

/** The issuer's code, if `error` is a refusal. */
export function refusalCode(error: unknown): string | undefined {
  return hasCode(error, 'oauth_refused') ? textOf(error.details?.error) : undefined;
}

/** Whether `error` is an `McpError` with this code. */
export function hasCode(error: unknown, code: string): error is McpError {
  return error instanceof McpError && error.code === code;
}

/** The error for an answer that breaks the protocol. */
export function invalidAnswer(request: string, problem: string): McpError {
  return new McpError('oauth_failed', `the answer to ${request} ${problem}`, {
    hint: 'The issuer does not follow OAuth; report this to those who run it.',
  });
}

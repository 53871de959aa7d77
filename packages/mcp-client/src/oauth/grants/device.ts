import { setTimeout as sleep } from 'node:timers/promises';
import { deviceAuthorizationRequest, deviceCodeGrantRequest } from 'oauth4webapi';
import { checkAddress } from '../address.js';
import { hasCode, invalidAnswer, readAnswer, refusal, refusalCode, viaSend } from '../answer.js';
import { authenticate } from '../client/authentication.js';
import type { Conversation } from '../context.js';
import { scopeParameter } from '../scopes.js';
import type { Tokens } from '../storage/records.js';
import { printable, textOf } from '../text.js';
import { type Grant, partiesOf, readTokens } from './tokens.js';

const REQUEST = 'the request for a device code';
/** RFC 8628's default pause between polls, and what each `slow_down` adds to it. */
const PAUSE_MS = 5000;

/** The device grant: the person enters a code elsewhere while we poll. */
export async function deviceFlow(context: Conversation, grant: Grant, endpoint: string): Promise<Tokens> {
  const { signal } = context;
  const authentication = await authenticate(context, grant.client);
  const request = { ...viaSend(context), additionalParameters: { resource: grant.resource } };
  const response = await deviceAuthorizationRequest(
    { issuer: grant.issuer, device_authorization_endpoint: endpoint },
    { client_id: grant.client.id },
    authentication,
    { resource: grant.resource, ...scopeParameter(grant.scopes) },
    viaSend(context),
  );
  const { deviceCode, intervalMs, ...info } = await readCodes(context, endpoint, response);
  const deadline = Date.now() + info.expiresInMs;
  context.prompt.device?.(info);

  for (let pauseMs = intervalMs; Date.now() < deadline; ) {
    await sleep(pauseMs, undefined, { signal });
    try {
      const polled = await deviceCodeGrantRequest(...partiesOf(grant), authentication, deviceCode, request);
      return await readTokens(context, grant, polled);
    } catch (error) {
      if (refusalCode(error) === 'slow_down' || hasCode(error, 'oauth_unavailable')) pauseMs += PAUSE_MS;
      else if (refusalCode(error) !== 'authorization_pending') throw error;
    }
  }
  throw refusal(context, 'the sign-in', 'expired_token');
}

async function readCodes(context: Conversation, endpoint: string, response: Response) {
  const answer = await readAnswer(context, REQUEST, response);
  const deviceCode = textOf(answer.device_code);
  const userCode = textOf(answer.user_code);
  const expiresInMs = Number(answer.expires_in) * 1000;
  if (!deviceCode || !userCode || !(expiresInMs > 0)) {
    throw invalidAnswer(REQUEST, 'lacks a code or its lifetime');
  }
  context.secrets.note(deviceCode);

  const address = (name: string) =>
    checkAddress(name, answer[name], { namedBy: endpoint, allowHttp: context.options.allowHttp });
  return {
    deviceCode,
    userCode: printable(userCode),
    verificationUri: address('verification_uri'),
    verificationUriComplete: textOf(answer.verification_uri_complete) && address('verification_uri_complete'),
    expiresInMs,
    intervalMs: Math.min(Math.max(Number(answer.interval) * 1000 || PAUSE_MS, 1000), 60_000),
  };
}

import { once } from 'node:events';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { eventually } from '@toolyard/testkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scene } from './fixtures/scene.js';
import { ISSUER, redirectFor } from './fixtures/stand-in.js';

const TOKEN = `${ISSUER}/token`;
const REGISTER = `${ISSUER}/register`;
const STEP_UP = 'Bearer error="insufficient_scope", scope="write"';
const UNAUTHORIZED = { status: 401, wwwAuthenticate: undefined, sent: undefined, attempt: 1 };

async function occupy(redirectUri: string | null | undefined): Promise<number> {
  const port = Number(new URL(redirectUri ?? '').port);
  const server = createServer().listen(port, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return port;
}

describe('the client', () => {
  it('reuses its redirect URI, and registers again when that port is taken', async () => {
    const { opened, sentTo, oauth, refuse, signIn } = scene({ scopes_supported: [] });
    await signIn();
    await refuse(oauth({ callbackPort: undefined }), STEP_UP.replace('write', 'read'));
    const [first, second] = opened.map((url) => url.searchParams.get('redirect_uri'));
    expect(second).toBe(first);
    expect(sentTo(REGISTER)).toHaveLength(1);

    await occupy(first);
    await refuse(oauth({ callbackPort: undefined }), STEP_UP);
    expect(sentTo(REGISTER)[1]?.form).toMatchObject({
      application_type: 'native',
      redirect_uris: [opened[2]?.searchParams.get('redirect_uri')],
    });
  });

  it('reports a taken port that a configured client depends on', async () => {
    const { opened, signIn } = scene();
    await signIn();
    const callbackPort = await occupy(opened[0]?.searchParams.get('redirect_uri'));
    await expect(signIn({ clientId: 'mine', callbackPort })).rejects.toMatchObject({
      code: 'callback_unavailable',
    });
  });

  it.each([
    [true, 'https://app.test/client.json'],
    [false, 'client-1'],
  ])('uses its metadata document only if that is supported (%s)', async (isSupported, id) => {
    const { opened, signIn } = scene({ client_id_metadata_document_supported: isSupported });
    await signIn({ clientMetadataUrl: 'https://app.test/client.json' });
    expect(opened[0]?.searchParams.get('client_id')).toBe(id);
  });

  it('posts its secret where the issuer takes only that, and never stores it', async () => {
    const { records, sentTo, signIn } = scene({
      token_endpoint_auth_methods_supported: ['client_secret_post'],
    });
    await signIn({ clientId: 'mine', clientSecret: 'hush' });
    expect(sentTo(TOKEN)[0]?.form).toMatchObject({ client_id: 'mine', client_secret: 'hush' });
    expect([...records.values()].join()).not.toContain('hush');
  });

  it.each([
    [{ callbackHost: '0.0.0.0' }, 'callbackHost'],
    [{ callbackPort: 70_000 }, 'callbackPort'],
    [{ grant: 'client_credentials' as const }, 'needs clientId'],
    [{ clientSecret: 'hush' }, 'clientId'],
    [{ clientMetadataUrl: 'https://app.test' }, 'with a path'],
    [{ tokenUrl: 'http://plain.test/token' }, 'tokenUrl'],
  ])('refuses the settings %j at once', (settings, message) => {
    expect(() => scene().oauth(settings)).toThrow(message);
  });
});

describe('the answer from the browser', () => {
  it('ignores stray requests, repeats none of their text, and stops listening afterwards', async () => {
    const { signIn, sentTo } = scene();
    const pages: string[] = [];
    let address = '';
    async function open(url: string) {
      address = redirectFor(url);
      const forged = redirectFor(url, { code: '<script>', state: 'forged' });
      for (const stray of [forged, new URL('/favicon.ico', address)]) {
        pages.push(await (await fetch(stray)).text());
      }
      await fetch(address);
    }
    await signIn({ prompt: { open } });
    expect(sentTo(TOKEN).map(({ form }) => form.code)).toEqual(['the-code']);
    expect(pages.join()).not.toContain('script');
    await occupy(address);
  });

  it.each([
    ['names no issuer', { code: 'the-code' }],
    ['is from another issuer', { code: 'the-code', iss: 'https://other.test' }],
    ['spells the issuer differently', { code: 'the-code', iss: `${ISSUER}/` }],
    ['is an error from another issuer', { error: 'bait', iss: 'https://other.test' }],
  ])('is not used if it %s', async (_, answer) => {
    const { answering, sentTo, signIn } = scene({ authorization_response_iss_parameter_supported: true });
    const error = await signIn({ prompt: answering(answer) }).catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({ code: 'issuer_mismatch', message: expect.not.stringContaining('bait') });
    expect(sentTo(TOKEN)).toEqual([]);
  });

  it('reports a denial without its control characters', async () => {
    const { answering, signIn } = scene();
    const prompt = answering({ error: 'access_denied', error_description: 'no\u001b[2J' });
    await expect(signIn({ prompt })).rejects.toThrow('access_denied (no [2J)');
  });

  it('is refused when pasted from another sign-in', async () => {
    const prompt = { open() {}, paste: async () => 'http://127.0.0.1/callback?code=old&state=old' };
    await expect(scene().signIn({ prompt })).rejects.toThrow('not the answer to this sign-in');
  });

  it('ends the question to paste when it comes by itself', async () => {
    const { signIn } = scene();
    let address = '';
    const paste = vi.fn((_signal: AbortSignal) => fetch(address).then(() => new Promise<string>(() => {})));
    const open = (url: string) => {
      address = redirectFor(url);
    };
    await signIn({ prompt: { open, paste } });
    expect(paste.mock.calls[0]?.[0].aborted).toBe(true);
  });

  it('is not waited for without end', async () => {
    await expect(scene().signIn({ prompt: { open() {}, timeoutMs: 20 } })).rejects.toMatchObject({
      code: 'sign_in_timeout',
    });
  });
});

describe('concurrent challenges', () => {
  function waitingSignIn() {
    const { fetch: fetchRemote, oauth } = scene();
    const open = vi.fn<(url: string, signal: AbortSignal) => void>();
    const authorizer = oauth({ prompt: { open } });
    const challenge = (signal?: AbortSignal) =>
      authorizer.challenged(UNAUTHORIZED, { fetch: fetchRemote, signal });
    const shown = () => eventually(() => open.mock.calls[0] ?? expect.unreachable());
    return { open, challenge, shown };
  }

  it('share a sign-in, which outlasts the request that began it', async () => {
    const { open, challenge, shown } = waitingSignIn();
    const first = new AbortController();
    const results = Promise.allSettled([challenge(first.signal), challenge()]);
    const [url] = await shown();
    first.abort('gone');
    await fetch(redirectFor(url));
    expect(await results).toMatchObject([{ reason: 'gone' }, { value: true }]);
    expect(open).toHaveBeenCalledOnce();
  });

  it('end the sign-in when all have given up', async () => {
    const { challenge, shown } = waitingSignIn();
    const only = new AbortController();
    const result = challenge(only.signal);
    const [, signal] = await shown();
    only.abort('gone');
    await expect(result).rejects.toBe('gone');
    expect(signal.aborted).toBe(true);
  });
});

describe('scopes and limits', () => {
  it('prefers configured scopes, and adds offline_access where it is offered', async () => {
    const { opened, signIn } = scene({ scopes_supported: ['offline_access'] });
    await signIn({ scopes: ['mine'] }, 'Bearer scope="theirs"');
    expect(opened[0]?.searchParams.get('scope')).toBe('mine offline_access');
  });

  it('does not ask twice for a scope that was withheld', async () => {
    const { routes, issue, opened, refuse, signIn } = scene();
    routes[TOKEN] = () => ({ ...issue(), scope: 'read' });
    const oauth = await signIn();
    await refuse(oauth, STEP_UP);
    await expect(refuse(oauth, STEP_UP, 2)).rejects.toMatchObject({ code: 'insufficient_scope' });
    expect(opened).toHaveLength(2);
  });

  it('stops stepping up for a server that always wants one more scope', async () => {
    const { refuse, signIn } = scene();
    const oauth = await signIn();
    const want = (attempt: number) => refuse(oauth, STEP_UP.replace('write', `more-${attempt}`), attempt);
    for (const attempt of [1, 2, 3]) await want(attempt);
    await expect(want(4)).rejects.toMatchObject({ code: 'insufficient_scope' });
  });

  it('drops a remembered scope that the issuer refuses', async () => {
    const { answering, opened, context, oauth, refuse, signIn } = scene();
    await signIn();
    await expect(refuse(oauth({ prompt: undefined }), STEP_UP)).rejects.toThrow('allows write');
    await oauth().logout(context);
    await expect(signIn({ prompt: answering({ error: 'invalid_scope' }) })).rejects.toThrow('invalid_scope');
    await signIn();
    expect(opened.map((url) => url.searchParams.get('scope'))).toEqual([null, 'write', null]);
  });

  it('tries a refresh, then a sign-in, then gives up on a server that refuses everything', async () => {
    const { sentTo, refuse, signIn } = scene();
    const oauth = await signIn();
    for (const attempt of [1, 2]) await refuse(oauth, 'Bearer', attempt);
    await expect(refuse(oauth, 'Bearer', 3)).rejects.toMatchObject({ code: 'token_refused' });
    expect(
      sentTo(TOKEN)
        .map(({ form }) => form.grant_type)
        .slice(1),
    ).toEqual(['refresh_token', 'authorization_code']);
  });

  it('leaves a plain 403 and other schemes to the transport', async () => {
    const { context, sent, oauth, refuse } = scene();
    expect(await oauth().challenged({ ...UNAUTHORIZED, status: 403 }, context)).toBe(false);
    expect(await refuse(oauth(), 'Basic realm="x"')).toBe(false);
    expect(sent).toEqual([]);
  });
});

describe('secrets', () => {
  it('are reported, and kept out of an error that repeats them', async () => {
    const { routes, signIn } = scene({ token_endpoint_auth_methods_supported: ['client_secret_post'] });
    const onSecret = vi.fn();
    await signIn({ onSecret });
    expect(onSecret.mock.calls.flat()).toEqual(expect.arrayContaining(['access-1', 'refresh-1', 'the-code']));

    routes[TOKEN] = ({ form }) => ({
      error: 'invalid_request',
      error_description: `${form.client_secret} ${form.code}`,
    });
    const error = await signIn({ clientId: 'mine', clientSecret: 'hush' }).catch((thrown: unknown) => thrown);
    expect(inspect(error, { depth: null })).toContain('(*** ***)');
    expect(inspect(error, { depth: null })).not.toMatch(/hush|the-code/);
  });

  it('refuses a token that would break out of its header', async () => {
    const { routes, signIn } = scene();
    routes[TOKEN] = { access_token: 'a\r\nx-evil: 1' };
    await expect(signIn()).rejects.toThrow('fits in a header');
  });
});

describe('the device flow', () => {
  const codes = { device_code: 'device', user_code: 'ABCD', expires_in: 600, interval: 1 };

  function deviceScene(verification_uri: string) {
    const stage = scene({ device_authorization_endpoint: `${ISSUER}/device` });
    stage.routes[`${ISSUER}/device`] = { ...codes, verification_uri };
    return { ...stage, prompt: { open() {}, device: vi.fn(), flow: 'device' as const } };
  }

  it('polls while the answer is pending, and stops at a denial', async () => {
    const { routes, prompt, signIn } = deviceScene(`${ISSUER}/enter`);
    const errors = ['authorization_pending', 'access_denied'];
    routes[TOKEN] = () => Response.json({ error: errors.shift() }, { status: 400 });
    await expect(signIn({ prompt })).rejects.toThrow('access_denied');
  });

  it('shows no address but http(s)', async () => {
    const { prompt, signIn } = deviceScene('file:///nowhere');
    await expect(signIn({ prompt })).rejects.toMatchObject({ code: 'unsafe_address' });
    expect(prompt.device).not.toHaveBeenCalled();
  });
});

import { generateKeyPairSync } from 'node:crypto';
import { approveDevice, signInAs, startProtectedServer, textOf } from '@toolyard/testkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connect } from '../index.js';
import { createOAuth, memoryStore, type OAuth, type OAuthOptions } from './index.js';

async function setUp(options?: Parameters<typeof startProtectedServer>[0]) {
  const server = await startProtectedServer(options);
  onTestFinished(server.close);
  const store = memoryStore();
  const open = vi.fn(async (url: string) => void (await signInAs(url)));
  const oauth = (more?: Partial<OAuthOptions>) => createOAuth({ url: server.url, store, ...more });

  async function connectWith(authorizer: OAuth) {
    const client = await connect({ url: server.url, authorizer });
    onTestFinished(() => client.close());
    return async (tool = 'whoami') => textOf(await client.callTool(tool));
  }
  const signIn = (more?: Partial<OAuthOptions>) => connectWith(oauth({ prompt: { open }, ...more }));
  return { server, open, oauth, connectWith, signIn };
}

describe('signing in', () => {
  it('registers, signs in once, and leaves tokens for an instance that has no prompt', async () => {
    const { server, open, oauth, connectWith, signIn } = await setUp();
    await expect(connectWith(oauth())).rejects.toMatchObject({ code: 'sign_in_required' });

    expect(await (await signIn())()).toBe('alice');
    expect(await (await connectWith(oauth()))()).toBe('alice');
    expect(open).toHaveBeenCalledOnce();
    expect(await oauth().status()).toEqual({
      signedIn: true,
      issuer: server.issuer,
      scopes: ['mcp:read'],
      expiresAt: expect.any(String),
    });
  });

  it('takes a pasted redirect', async () => {
    const { signIn } = await setUp();
    let address = '';
    const open = async (url: string) => {
      address = await signInAs(url, { user: 'bob', follow: false });
    };
    const call = await signIn({ prompt: { open, paste: async () => ` ${address}\n` } });
    expect(await call()).toBe('bob');
  });

  it('signs in with a device code, and refreshes afterwards', async () => {
    const { server, open, signIn } = await setUp();
    const call = await signIn({
      prompt: { open, flow: 'device', device: (info) => void approveDevice(info) },
    });
    server.expireTokens();
    expect(await call()).toBe('alice');
    expect(server.refreshCount()).toBe(1);
    expect(open).not.toHaveBeenCalled();
  });

  it('asks for a client id where there is no registration, and then uses it', async () => {
    const client = {
      client_id: 'by-hand',
      client_secret: 'a secret: with+signs%',
      application_type: 'native',
      redirect_uris: ['http://127.0.0.1/callback'],
    };
    const { signIn } = await setUp({ registration: false, clients: [client] });
    await expect(signIn()).rejects.toMatchObject({
      code: 'client_id_required',
      message: expect.stringMatching(/clientId.*http:\/\/127\.0\.0\.1:\d+\/callback/),
    });
    expect(await (await signIn({ clientId: 'by-hand', clientSecret: client.client_secret }))()).toBe('alice');
  });

  it('keeps two sign-ins at once apart', async () => {
    const { signIn } = await setUp();
    const waiting: string[] = [];
    const as = (user: string) => async (url: string) => {
      waiting.push(url);
      await vi.waitFor(() => expect(waiting).toHaveLength(2), 15_000);
      await signInAs(url, { user });
    };
    const calls = await Promise.all(['ann', 'ben'].map((user) => signIn({ prompt: { open: as(user) } })));
    expect(await Promise.all(calls.map((call) => call()))).toEqual(['ann', 'ben']);
  });
});

describe('staying signed in', () => {
  it('shares one refresh between concurrent calls, each time the token is refused', async () => {
    const { server, open, signIn } = await setUp();
    const call = await signIn();
    for (const round of [1, 2]) {
      server.expireTokens();
      expect(await Promise.all([call(), call(), call()])).toEqual(['alice', 'alice', 'alice']);
      expect(server.refreshCount()).toBe(round);
    }
    expect(open).toHaveBeenCalledOnce();
  });

  it('follows a logout and a sign-in that were done elsewhere', async () => {
    const { oauth, connectWith, signIn } = await setUp();
    await signIn();
    const daemon = await connectWith(oauth());

    expect(await oauth().logout()).toBe(true);
    await expect(daemon()).rejects.toMatchObject({ code: 'sign_in_required' });
    expect(await oauth().logout()).toBe(false);

    await signIn({ prompt: { open: async (url) => void (await signInAs(url, { user: 'bob' })) } });
    expect(await daemon()).toBe('bob');
  });

  it('steps up, keeping the scopes that it had', async () => {
    const { oauth, signIn } = await setUp({ stepUp: true });
    expect(await (await signIn())('write')).toBe('written');
    expect((await oauth().status()).scopes?.sort()).toEqual(['mcp:read', 'mcp:write']);
  });

  it('asks at the next sign-in for the scopes that a daemon lacked', async () => {
    const { oauth, connectWith, signIn } = await setUp({ stepUp: true });
    await signIn();
    const daemon = await connectWith(oauth());
    await expect(daemon('write')).rejects.toMatchObject({
      code: 'sign_in_required',
      details: { scopes: ['mcp:write'] },
    });

    await oauth().logout();
    await signIn();
    expect(await daemon('write')).toBe('written');
  });
});

describe('client credentials', () => {
  const robot = { client_id: 'robot', grant_types: ['client_credentials'], response_types: [] };
  const settings = { grant: 'client_credentials', clientId: 'robot' } as const;

  it('gets and renews a token with a secret, and reports a wrong one', async () => {
    const { server, oauth, connectWith } = await setUp({ clients: [{ ...robot, client_secret: 'right' }] });
    await expect(connectWith(oauth({ ...settings, clientSecret: 'wrong' }))).rejects.toMatchObject({
      code: 'oauth_refused',
      hint: expect.stringContaining('clientSecret'),
    });
    const call = await connectWith(oauth({ ...settings, clientSecret: 'right' }));
    server.expireTokens();
    expect(await call()).toBe('robot');
  });

  it.each([
    ['EC', generateKeyPairSync('ec', { namedCurve: 'P-256' }), undefined],
    ['Ed25519', generateKeyPairSync('ed25519'), undefined],
    ['RSA', generateKeyPairSync('rsa', { modulusLength: 2048 }), 'PS256'],
  ])('signs an assertion with an %s key', async (_, keys, signingAlgorithm) => {
    const jwks = { keys: [keys.publicKey.export({ format: 'jwk' })] };
    const clients = [{ ...robot, token_endpoint_auth_method: 'private_key_jwt', jwks }];
    const { oauth, connectWith } = await setUp({ clients });
    const privateKey = String(keys.privateKey.export({ type: 'pkcs8', format: 'pem' }));
    expect(await (await connectWith(oauth({ ...settings, privateKey, signingAlgorithm })))()).toBe('robot');
  });
});

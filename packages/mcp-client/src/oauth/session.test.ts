import { eventually } from '@toolyard/testkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scene } from './fixtures/scene.js';
import { ISSUER, MCP } from './fixtures/stand-in.js';

const TOKEN = `${ISSUER}/token`;
const unreachable = () => Promise.reject(new TypeError('fetch failed'));
const answer = (status: number, error?: string) => () => Response.json({ error }, { status });

function skipMinutes(minutes: number): void {
  vi.setSystemTime(Date.now() + minutes * 60_000);
  onTestFinished(() => void vi.useRealTimers());
}

describe('the header', () => {
  it('comes from memory while the token is fresh, and is refreshed once shortly before it expires', async () => {
    const { context, signIn } = scene();
    const oauth = await signIn();
    expect(oauth.header(context)).toBe('Bearer access-1');
    skipMinutes(59.5);
    expect(await Promise.all([oauth.header(context), oauth.header(context)])).toEqual(
      Array(2).fill('Bearer access-2'),
    );
  });

  it('stays in use, with no request for each call, when an early refresh fails', async () => {
    const { routes, context, signIn } = scene();
    const oauth = await signIn();
    routes[TOKEN] = unreachable;
    skipMinutes(59.5);
    expect(await oauth.header(context)).toBe('Bearer access-1');
    expect(oauth.header(context)).toBe('Bearer access-1');
  });
});

describe('a refresh', () => {
  it.each([
    ['a network failure', unreachable],
    ['a 503', answer(503, 'invalid_grant')],
    ['a 429', answer(429)],
    ['temporarily_unavailable', answer(400, 'temporarily_unavailable')],
    ['a page from a proxy', () => new Response('<html>')],
  ])('keeps its token through %s', async (_, failure) => {
    const { routes, issue, opened, sentTo, refuse, signIn } = scene();
    const oauth = await signIn();
    routes[TOKEN] = failure;
    await expect(refuse(oauth)).rejects.toThrow();
    routes[TOKEN] = issue;
    expect(await refuse(oauth)).toBe(true);
    expect(sentTo(TOKEN).at(-1)?.form.refresh_token).toBe('refresh-1');
    expect(opened).toHaveLength(1);
  });

  it('keeps its token when the issuer sends no new one', async () => {
    const { routes, issue, sentTo, refuse, signIn } = scene();
    const oauth = await signIn();
    routes[TOKEN] = () => ({ ...issue(), refresh_token: null, expires_in: '1e99' });
    await refuse(oauth);
    await refuse(oauth);
    expect(sentTo(TOKEN).at(-1)?.form.refresh_token).toBe('refresh-1');
  });

  it('forgets a token that the issuer has withdrawn', async () => {
    const { routes, oauth, refuse, signIn } = scene();
    await signIn();
    routes[TOKEN] = answer(400, 'invalid_grant');
    await expect(refuse(oauth({ prompt: undefined }))).rejects.toMatchObject({ code: 'sign_in_required' });
    expect(await oauth().status()).toEqual({ signedIn: false });
  });

  it('registers again when the issuer has forgotten the client', async () => {
    const { routes, issue, opened, refuse, signIn } = scene();
    const oauth = await signIn();
    routes[TOKEN] = ({ form }) => (form.client_id === 'client-1' ? answer(401, 'invalid_client')() : issue());
    await refuse(oauth);
    expect(opened[1]?.searchParams.get('client_id')).toBe('client-2');
  });

  it('is saved even though its caller has given up', async () => {
    const { routes, issue, fetch, records, signIn } = scene();
    const oauth = await signIn();
    const caller = new AbortController();
    routes[TOKEN] = () => {
      caller.abort('gone');
      return issue();
    };
    skipMinutes(61);
    await expect(oauth.header({ fetch, signal: caller.signal })).rejects.toBe('gone');
    await eventually(() => expect([...records.values()].join()).toContain('refresh-2'));
  });

  it('gives way to a sign-in when the server has left an issuer that is gone', async () => {
    const { routes, issue, issuerMetadata, records, sentTo, refuse, signIn } = scene();
    const oauth = await signIn();
    const [issuer, token_endpoint] = ['https://new.test', 'https://new.test/token'];
    Object.assign(routes, {
      [TOKEN]: unreachable,
      [`${MCP}/.well-known/oauth-protected-resource`]: { resource: MCP, authorization_servers: [issuer] },
      [`${issuer}/.well-known/openid-configuration`]: { ...issuerMetadata, issuer, token_endpoint },
      [token_endpoint]: issue,
    });
    await refuse(oauth);
    expect(sentTo(token_endpoint)).toMatchObject([
      { form: { grant_type: 'authorization_code', client_id: 'client-2' } },
    ]);
    expect([...records.values()].join()).not.toContain('refresh-1');
  });
});

describe('the store', () => {
  it('gets versioned records under short, plain names', async () => {
    const { records, signIn } = scene();
    await signIn();
    expect(records.size).toBe(3);
    for (const [name, value] of records) {
      expect(name).toMatch(/^oauth\/(server|client|tokens)\/[0-9a-f]{64}$/);
      expect(JSON.parse(value).version).toBe(1);
    }
  });

  it('is left untouched where its format is newer', async () => {
    const { context, records, oauth, signIn } = scene();
    await signIn();
    for (const name of records.keys()) if (name.includes('tokens')) records.set(name, '{"version":2}');
    const before = new Map(records);
    for (const attempt of [signIn, () => oauth().status(), () => oauth().logout(context)]) {
      await expect(attempt()).rejects.toMatchObject({ code: 'unsupported_version' });
    }
    expect(records).toEqual(before);
  });

  it.each(['{"cut', 'null', '{"version":1}'])(
    'recovers from the damaged record %s by a sign-in',
    async (text) => {
      const { context, records, signIn } = scene();
      await signIn();
      for (const name of records.keys()) records.set(name, text);
      expect(await (await signIn()).header(context)).toBe('Bearer access-2');
    },
  );

  it('is emptied of secrets by a logout, even when revoking fails', async () => {
    const { routes, context, records, sentTo, signIn } = scene({ revocation_endpoint: `${ISSUER}/revoke` });
    routes[`${ISSUER}/revoke`] = unreachable;
    const oauth = await signIn();
    expect(await oauth.logout(context)).toBe(true);
    expect(sentTo(`${ISSUER}/revoke`).map(({ form }) => form.token)).toEqual(['refresh-1', 'access-1']);
    expect([...records.keys()]).toEqual([expect.stringContaining('oauth/server/')]);
    expect(oauth.header(context)).toBeUndefined();
  });
});

import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scene } from '../fixtures/scene.js';
import { ISSUER, MCP } from '../fixtures/stand-in.js';

const RESOURCE = `${MCP}/.well-known/oauth-protected-resource`;
const METADATA = `${ISSUER}/.well-known/oauth-authorization-server`;
const redirect = (location: string) => () => new Response(null, { status: 307, headers: { location } });

describe('finding the issuer', () => {
  it('tries each well-known address of an issuer with a path, and lists them if all fail', async () => {
    const { routes, issuerMetadata, signIn } = scene({ issuer: `${ISSUER}/team` });
    routes[RESOURCE] = { resource: MCP, authorization_servers: [`${ISSUER}/team`] };
    const appended = `${ISSUER}/team/.well-known/openid-configuration`;
    const tried = [
      `${RESOURCE}/mcp`,
      `${METADATA}/team`,
      `${ISSUER}/.well-known/openid-configuration/team`,
      appended,
    ];
    await expect(signIn()).rejects.toMatchObject({
      code: 'oauth_discovery_failed',
      message: expect.stringContaining(appended),
      details: { tried: tried.map((url) => `${url} (HTTP 404)`) },
    });

    routes[appended] = issuerMetadata;
    expect(await (await signIn()).status()).toMatchObject({ issuer: `${ISSUER}/team` });
  });

  it('sends a bare origin as the resource with no slash added', async () => {
    const { opened, sentTo, signIn, refuse } = scene();
    await refuse(await signIn());
    expect(opened[0]?.searchParams.get('resource')).toBe(MCP);
    expect(sentTo(`${ISSUER}/token`).map(({ form }) => form.resource)).toEqual([MCP, MCP]);
  });

  it('uses the default endpoints of a server that has no metadata, if they exist', async () => {
    const { routes, issue, opened, signIn } = scene();
    routes[RESOURCE] = undefined;
    await expect(signIn()).rejects.toMatchObject({ code: 'oauth_discovery_failed' });

    Object.assign(routes, { [`${MCP}/register`]: { client_id: 'old' }, [`${MCP}/token`]: issue });
    await signIn({ url: `${MCP}/mcp?key=private` });
    expect(opened[0]?.href).toMatch(`${MCP}/authorize?`);
    expect(opened[0]?.searchParams.get('resource')).toBe(`${MCP}/mcp`);
  });

  it('does not guess endpoints during an outage', async () => {
    const { routes, sentTo, signIn } = scene();
    routes[RESOURCE] = () => new Response(null, { status: 503 });
    await expect(signIn()).rejects.toThrow('HTTP 503');
    expect(sentTo(`${MCP}/register`)).toEqual([]);
  });

  it('uses configured endpoints, and none of those that the server names', async () => {
    const { routes, issue, context, answering, opened, sent, signIn } = scene({
      revocation_endpoint: `${ISSUER}/revoke`,
    });
    routes['https://own.test/token'] = issue;
    const oauth = await signIn({
      clientId: 'mine',
      authorizeUrl: 'https://own.test/authorize?team=1',
      tokenUrl: 'https://own.test/token',
      prompt: answering({ code: 'the-code', iss: 'https://own.test/team' }),
    });
    await oauth.logout(context);
    expect(opened[0]?.href).toMatch('https://own.test/authorize?team=1&');
    expect(sent.filter(({ form }) => form.client_id).map(({ url }) => url)).toEqual([
      'https://own.test/token',
    ]);
  });

  it.each([
    ['has no PKCE', { code_challenge_methods_supported: undefined }, 'PKCE'],
    ['has only plain PKCE', { code_challenge_methods_supported: ['plain'] }, 'PKCE'],
    ['claims to be another', { issuer: 'https://other.test' }, 'another issuer'],
  ])('refuses an issuer that %s', async (_, metadata, message) => {
    const { opened, signIn } = scene(metadata);
    await expect(signIn()).rejects.toThrow(message);
    expect(opened).toEqual([]);
  });
});

describe('a hostile server', () => {
  it.each([
    'https://other.test/mcp',
    `${MCP}/m`,
    `${MCP}/mcp/deeper`,
    `${MCP}:8443`,
    `${MCP}\\@other.test/..`,
    `${MCP}/other/../mcp`,
    'nonsense',
  ])('cannot claim to be the resource %s', async (resource) => {
    const { routes, signIn } = scene();
    routes[RESOURCE] = { resource, authorization_servers: [ISSUER] };
    await expect(signIn()).rejects.toMatchObject({ code: 'resource_mismatch' });
  });

  it('gets neither the token nor the client of a neighbour with the same issuer and resource', async () => {
    const { context, opened, oauth, refuse, signIn } = scene();
    await signIn();
    const neighbour = oauth({ url: `${MCP}/other`, prompt: undefined });
    await expect(refuse(neighbour)).rejects.toMatchObject({ code: 'sign_in_required' });
    expect(await neighbour.header(context)).toBeUndefined();

    await signIn({ url: `${MCP}/other` });
    expect(opened.map((url) => url.searchParams.get('client_id'))).toEqual(['client-1', 'client-2']);
  });

  it('cannot move a configured secret to another issuer, even after a logout', async () => {
    const { routes, issuerMetadata, context, signIn } = scene();
    const client = { clientId: 'mine', clientSecret: 'hush' };
    await (await signIn(client)).logout(context);
    routes[RESOURCE] = { resource: MCP, authorization_servers: ['https://new.test'] };
    routes['https://new.test/.well-known/openid-configuration'] = {
      ...issuerMetadata,
      issuer: 'https://new.test',
    };
    await expect(signIn(client)).rejects.toMatchObject({ code: 'issuer_mismatch' });
    await signIn({ ...client, issuer: 'https://new.test' });
  });

  it.each([
    'javascript:alert(1)',
    'file:///nowhere',
    'http://plain.test/x',
    'https://user:word@issuer.test/x',
    'https://localhost/x',
    'https://app.localhost./x',
    'http://127.0.0.1:9/x',
    'https://2130706433/x',
    'https://[::ffff:127.0.0.1]/x',
    'https://[::1]/x',
    'https://0.0.0.0/x',
    'https://169.254.1.1/x',
  ])('cannot have %s opened or fetched', async (address) => {
    const named = scene();
    named.routes[RESOURCE] = { resource: MCP, authorization_servers: [address] };
    const redirected = scene();
    redirected.routes[METADATA] = redirect(address);
    const endpoints = ['authorization', 'token', 'registration'].map((name) =>
      scene({ [`${name}_endpoint`]: address }),
    );
    const hinted = scene();

    for (const each of [named, redirected, hinted, ...endpoints]) {
      const header = each === hinted ? `Bearer resource_metadata="${address}"` : undefined;
      await expect(each.signIn({}, header)).rejects.toThrow(/not an http|plain http|user name|is local/);
      expect(each.sent.filter(({ url }) => !url.startsWith(MCP) && !url.startsWith(ISSUER))).toEqual([]);
      expect(each.opened).toEqual([]);
    }
  });

  it('may use plain http only with allowHttp, and still not loopback', async () => {
    await scene({ authorization_endpoint: 'http://plain.test/x' }).signIn({ allowHttp: true });
    await expect(
      scene({ token_endpoint: 'http://127.0.0.1:9/x' }).signIn({ allowHttp: true }),
    ).rejects.toThrow('is local');
  });

  it('cannot redirect a request that carries a secret', async () => {
    const { routes, sentTo, signIn } = scene();
    routes[`${ISSUER}/token`] = redirect('https://other.test/token');
    await expect(signIn()).rejects.toThrow('a redirect');
    expect(sentTo('https://other.test/token')).toEqual([]);
  });

  it('cannot redirect or answer without end', async () => {
    const { routes, signIn } = scene();
    const cancel = vi.fn();
    routes[`${RESOURCE}/mcp`] = redirect(`${RESOURCE}/mcp`);
    routes[RESOURCE] = () =>
      new Response(new ReadableStream({ pull: (body) => body.enqueue(new Uint8Array(65_536)), cancel }));
    await expect(signIn()).rejects.toThrow(/HTTP 307.*larger than 1 MiB/s);
    expect(cancel).toHaveBeenCalled();
  });

  it('cannot keep a request waiting', async () => {
    const { routes, signIn } = scene();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    routes[METADATA] = () => new Promise(() => {});
    await Promise.all([expect(signIn()).rejects.toThrow('no answer in 20 s'), vi.runAllTimersAsync()]);
  });
});

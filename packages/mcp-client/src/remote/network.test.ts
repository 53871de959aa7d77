import { privateCa, proxyTo } from '@toolyard/testkit/remote';
import { describe, expect, test } from 'vitest';
import { sdkServer } from '../fixtures/sdk-servers.js';
import { handshakeServer, open } from '../fixtures/servers.js';
import { connect, withFetch } from '../index.js';
import { proxyFor } from './proxy.js';

describe.each(['http', 'sse', 'ws'])('over %s', (transport) => {
  test('a private CA is trusted only when it is given', async () => {
    const { ca, file, create } = privateCa();
    const url = `https://127.0.0.1:${(await sdkServer(transport, { create })).port}/mcp`;
    await expect(connect({ url, transport })).rejects.toMatchObject({ code: 'tls_failed' });
    await open({ url, transport, ca });
    await open({ url, transport, baseEnv: { NODE_EXTRA_CA_CERTS: file } });
    await open({ url, transport, baseEnv: { SSL_CERT_FILE: file, NODE_EXTRA_CA_CERTS: `${file}.gone` } });
  });

  test('a proxy tunnels to the server, and sees only its own credentials', async () => {
    const { ca, create } = privateCa();
    const { proxy, asked } = await proxyTo((await sdkServer(transport, { create, token: 't' })).port);
    const headers = { authorization: 'Bearer t' };
    await (await open({ url: 'https://mcp.test/mcp', ca, headers, baseEnv: { https_proxy: proxy } })).ping();
    expect(asked[0]).toMatchObject({
      url: 'mcp.test:443',
      headers: { 'proxy-authorization': `Basic ${btoa('me:pw')}` },
    });
    expect(asked[0].headers.authorization).toBeUndefined();
  });

  test('plain text goes beyond this machine only if allowed', async () => {
    const { proxy, asked } = await proxyTo((await sdkServer(transport)).port);
    const server = { url: 'http://mcp.test/mcp', transport, proxy };
    await expect(connect(server)).rejects.toMatchObject({ code: 'insecure_url' });
    expect(asked).toEqual([]);
    await open({ ...server, allowHttp: true });
  });
});

test('a request outside any connection gets the same proxy and CA', async () => {
  const { ca, create } = privateCa();
  const { proxy, asked } = await proxyTo((await handshakeServer((turn) => turn.status(204), create)).port);
  const url = 'https://mcp.test/revoke';
  expect((await withFetch({ url, ca, proxy }, (fetch) => fetch(url))).status).toBe(204);
  expect(asked).toMatchObject([{ url: 'mcp.test:443' }]);
});

test('a distant server cannot redirect to this machine, nor down to plain text', async () => {
  const { ca, create } = privateCa();
  const local = await handshakeServer();
  for (const [location, code] of [
    [local.url, 'unsafe_address'],
    ['http://mcp.test/mcp', 'insecure_url'],
  ]) {
    const { proxy } = await proxyTo(
      (await handshakeServer((turn) => turn.status(307, { location }), create)).port,
    );
    await expect(connect({ url: 'https://mcp.test/mcp', ca, proxy })).rejects.toMatchObject({ code });
  }
  expect(local.turns).toEqual([]);
});

test.each([
  ['https://a.test', {}, 'secure'],
  ['http://a.test', {}, 'plain'],
  ['https://localhost', {}, undefined],
  ['https://127.1', {}, undefined],
  ['https://[::1]', {}, undefined],
  ['https://127.0.0.1.test', {}, 'secure'],
  ['https://a.test', { NO_PROXY: '*' }, undefined],
  ['https://b.a.test', { no_proxy: 'x.test, .A.test' }, undefined],
  ['https://ba.test', { NO_PROXY: 'a.test' }, 'secure'],
  ['https://a.test', { NO_PROXY: 'a.test:443' }, undefined],
  ['https://a.test', { NO_PROXY: 'a.test:8443' }, 'secure'],
  ['https://192.0.2.9', { NO_PROXY: '192.0.2.0/24' }, undefined],
  ['https://192.0.2.9', { NO_PROXY: '192.0.2.0/99' }, 'secure'],
  ['https://[2001:db8::1]', { NO_PROXY: '2001:db8::1' }, undefined],
])('the proxy for %s with %j is %s', (url, env, expected) => {
  const proxy = proxyFor(new URL(url), { HTTPS_PROXY: 'http://secure', http_proxy: 'plain:3128', ...env });
  expect(proxy?.hostname).toBe(expected);
});

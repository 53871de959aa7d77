import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { textOf } from '@toolyard/testkit';
import { listen } from '@toolyard/testkit/remote';
import { describe, expect, test, vi } from 'vitest';
import { handshakeServer, httpServer, open } from '../fixtures/servers.js';
import { connect } from '../index.js';
import { networkFailure } from './failures.js';

const secrets = { headers: { 'X-Key': 'hush' }, authorizer: { header: () => 'Bearer hush' } };
const redirecting = (status, location) => httpServer((turn) => turn.status(status, { location }));

describe('a redirect', () => {
  test('within the origin is followed with the body and the credentials', async () => {
    const { url, turns } = await handshakeServer((turn) =>
      turn.path === '/mcp' ? turn.status(307, { location: '/mcp/' }) : undefined,
    );
    expect(textOf(await (await open({ url, ...secrets })).callTool('a'))).toBe('a');
    expect(turns.at(-1)).toMatchObject({
      path: '/mcp/',
      headers: { 'x-key': 'hush', authorization: 'Bearer hush' },
    });
  });

  test('to another origin is followed without them', async () => {
    const other = await handshakeServer();
    const { url } = await redirecting(308, other.url);
    await (await open({ url, ...secrets })).callTool('a');
    expect(JSON.stringify(other.turns.map(({ headers }) => headers))).not.toContain('hush');
  });

  test("does not let another origin's challenge start a sign-in", async () => {
    const { url } = await redirecting(307, (await httpServer((turn) => turn.status(401))).url);
    const authorizer = { header() {}, challenged: () => expect.unreachable() };
    await expect(connect({ url, authorizer })).rejects.toMatchObject({ code: 'unauthorized' });
  });

  test.each([
    [307, 'file:///nowhere', 'unsafe_address'],
    [307, '/mcp', 'not_mcp'],
    [303, '/elsewhere', 'not_mcp'],
  ])('%i to %s is refused', async (status, location, code) => {
    await expect(connect({ url: (await redirecting(status, location)).url })).rejects.toMatchObject({ code });
  });
});

test('an SSE endpoint on another origin is refused, and gets nothing', async () => {
  const other = await httpServer();
  const { url } = await httpServer((turn) =>
    turn.verb === 'GET' ? turn.write(`event: endpoint\ndata: ${other.url}\n\n`) : undefined,
  );
  await expect(connect({ url, ...secrets })).rejects.toMatchObject({ code: 'unsafe_address' });
  expect(other.turns).toEqual([]);
});

test("an address's user and password are sent as Basic credentials", async () => {
  const { url, turns } = await handshakeServer();
  await open({ url: url.replace('//', '//me:p%40ss@') });
  expect(turns[0].headers.authorization).toBe(`Basic ${btoa('me:p@ss')}`);
});

test("an authorizer's fetch adds no header, follows no redirect and opens only http(s)", async () => {
  const other = await redirecting(302, '/next');
  const header = vi.fn();
  await open({ url: (await handshakeServer()).url, ...secrets, authorizer: { header } });
  const [{ fetch }] = header.mock.lastCall;
  const response = await fetch(other.url, { method: 'POST', body: '{"a":1}' });
  expect([response.status, response.headers.get('location')]).toEqual([302, '/next']);
  expect(other.turns).toMatchObject([{ a: 1 }]);
  expect(other.turns[0].headers['x-key']).toBeUndefined();
  await expect(fetch('data:,x')).rejects.toMatchObject({ code: 'unsafe_address' });
});

describe('a failure says what happened, and shows no secret', () => {
  async function failure(url, options) {
    const error = await connect({ url: `${url.replace('//', '//me:hush@')}?key=hush`, ...options }).catch(
      (e) => e,
    );
    expect(inspect(error, { depth: null })).not.toContain('hush');
    expect(error).toMatchObject({ name: 'McpError', hint: expect.stringMatching(/\w/) });
    return `${error.code}: ${error.message}`;
  }

  test.each([
    [200, /^not_mcp: .*\/mcp answered with a web page/],
    [403, /^forbidden: .* 403 Forbidden/],
    [404, /^http_error: .* 404 Not Found/],
    [502, /^http_error: .* 502 Bad Gateway/],
  ])('for a page with the status %i', async (status, expected) => {
    const { url } = await httpServer((turn) =>
      turn.status(status, { 'content-type': 'text/html' }, turn.path),
    );
    expect(await failure(url)).toMatch(expected);
  });

  test.each(['http', 'ws'])('for a closed port, over %s', async (scheme) => {
    const server = createServer();
    const port = await listen(server);
    server.close();
    expect(await failure(`${scheme}://127.0.0.1:${port}`)).toMatch(/^connection_refused/);
  });

  test('for https to a plain server', async () => {
    expect(await failure((await httpServer()).url.replace('http', 'https'))).toMatch(/^tls_failed/);
  });

  test.each(['http', 'sse', 'ws'])('for a server that never answers, over %s', async (transport) => {
    const { url } = await httpServer(() => true);
    expect(await failure(url, { transport, startTimeoutMs: 200 })).toMatch(/^start_timeout/);
  });

  test.each([
    { headers: { Authorization: 'Bearer hush\r\n' } },
    { headers: { 'Authorization: hush': '' } },
    { transport: 'pigeon' },
    { revision: '1999' },
    { ca: '/ca.pem' },
    { url: 'ftp://me:hush@127.0.0.1/' },
    { url: 'hush' },
  ])('for the option %j', async (options) => {
    expect(await failure((await httpServer()).url, options)).toMatch(/^invalid_option/);
  });

  test('for an unknown host', () => {
    const error = networkFailure({ code: 'ENOTFOUND' }, new URL('https://mcp.test/?key=hush'));
    expect(error).toMatchObject({ code: 'dns_failed', message: expect.not.stringContaining('hush') });
  });
});

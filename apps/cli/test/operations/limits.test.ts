import { writeFiles } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { newYard, startDaemon, UPGRADE } from './daemon.js';

const LIMITED = {
  status: 429,
  headers: { 'retry-after': expect.stringMatching(/^[1-9]\d?$/), 'x-ratelimit-remaining': '0' },
  body: { code: 'rate_limited' },
};

test('every route refuses a body that is too large or not JSON, but takes a plain `curl -d` with the token', async () => {
  const yard = newYard();
  writeFiles(yard.home, { 'config.json': { mcp: { maxMessageBytes: 1_100_000 } } });
  const { send } = await startDaemon([], yard);
  const statusOf = async (route: string, body: string, type?: string, more = {}) =>
    (await send(route, body, { 'content-type': type, ...more })).status;
  const posts = ['POST /v1/call/fx.echo', 'POST /v1/policy/allow', 'POST /mcp', 'POST /sse'];
  const large = JSON.stringify({ text: 'x'.repeat(1_100_000) });

  for (const route of [...posts, 'GET /v1/health', 'GET /v1/tools', 'GET /metrics', 'DELETE /mcp']) {
    const statuses = [
      await statusOf(route, large, 'application/json'),
      await statusOf(route, '{}', 'text/plain'),
      await statusOf(route, '<a/>', 'application/xml'),
    ];
    expect([route, statuses]).toEqual([route, [413, 415, 415]]);
  }
  const chunked = { 'content-length': undefined, 'transfer-encoding': 'chunked' };
  for (const route of posts) expect(await statusOf(route, large, 'application/json', chunked)).toBe(413);
  for (const type of [undefined, 'application/x-www-form-urlencoded', 'Application/JSON; charset=utf-8'])
    expect(await statusOf('POST /v1/call/fx.echo', '{"a":1}', type)).toBe(200);
  expect(await statusOf('POST /v1/call/fx.echo', '{}', undefined, { 'content-encoding': 'gzip' })).toBe(415);
});

test('a rate limit covers the API, the gateway and WebSockets, but not health', async () => {
  const { send } = await startDaemon(['--rate-limit', '2']);
  for (const status of [401, 401, 429])
    expect((await send('GET /v1/status', '', { authorization: undefined })).status).toBe(status);
  for (const remaining of ['1', '0']) {
    expect(await send('GET /v1/status')).toMatchObject({
      status: 200,
      headers: {
        'x-ratelimit-limit': '2',
        'x-ratelimit-remaining': remaining,
        'x-ratelimit-reset': expect.stringMatching(/^\d{10}$/),
      },
    });
  }
  expect(await send('GET /v1/status')).toMatchObject(LIMITED);
  expect(await send('POST /mcp')).toMatchObject(LIMITED);
  expect(await send('GET /v1/rpc', '', UPGRADE)).toMatchObject(LIMITED);
  expect((await send('GET /v1/health')).status).toBe(200);
});

test('on loopback only wrong tokens are limited, and the right one still gets in', async () => {
  const { send } = await startDaemon();
  const wrong = { authorization: 'Bearer wrong' };
  for (let attempt = 0; attempt < 20; attempt++)
    expect((await send('POST /mcp', '', wrong)).status).toBe(401);
  expect(await send('GET /v1/status', '', wrong)).toMatchObject(LIMITED);
  expect(await send('GET /v1/rpc', '', { ...wrong, ...UPGRADE })).toMatchObject(LIMITED);
  const { status, headers } = await send('GET /v1/status');
  expect([status, headers['x-ratelimit-limit']]).toEqual([200, undefined]);
});

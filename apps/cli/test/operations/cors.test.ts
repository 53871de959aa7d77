import { expect, test } from 'vitest';
import { newYard, startDaemon, UPGRADE } from './daemon.js';

const origin = 'http://localhost:5173';
const PREFLIGHT = {
  authorization: undefined,
  'access-control-request-method': 'POST',
  'access-control-request-headers': 'authorization, mcp-param-region',
};

test('a listed origin passes its preflight and may read answers; it still needs the token', async () => {
  const { send } = await startDaemon([
    '--cors-origin',
    `${origin}/`,
    '--cors-origin',
    'https://App.example:443',
  ]);
  expect(await send('OPTIONS /mcp', '', { origin, ...PREFLIGHT })).toMatchObject({
    status: 204,
    headers: {
      'access-control-allow-origin': origin,
      'access-control-allow-methods': expect.stringContaining('DELETE'),
      'access-control-allow-headers': 'authorization, mcp-param-region',
    },
  });
  expect(await send('GET /v1/status', '', { origin: 'https://app.example' })).toMatchObject({
    status: 200,
    headers: {
      vary: 'Origin',
      'access-control-allow-origin': 'https://app.example',
      'access-control-expose-headers': expect.stringMatching(
        /Mcp-Session-Id.*Retry-After.*X-RateLimit-Reset/,
      ),
    },
  });
  expect(await send('POST /mcp', '', { origin, authorization: undefined })).toMatchObject({
    status: 401,
    headers: { 'access-control-allow-origin': origin },
  });
  expect((await send('GET /v1/rpc', '', { origin, authorization: undefined, ...UPGRADE })).status).toBe(401);

  const other = await send('OPTIONS /mcp', '', { origin: 'http://localhost:5174', ...PREFLIGHT });
  expect([other.status, other.headers['access-control-allow-origin']]).toEqual([403, undefined]);
});

test('with none listed, a preflight is refused', async () => {
  const { send } = await startDaemon();
  const { status, headers } = await send('OPTIONS /mcp', '', { origin, ...PREFLIGHT });
  expect([status, headers['access-control-allow-origin']]).toEqual([403, undefined]);
});

test.each([['localhost:5173'], [`${origin}/app`], ['*', '--no-auth']])(
  '%s is refused at the start',
  async (...flags) => {
    const outcome = await newYard().json(['serve', '--port', '0', '--cors-origin', ...flags]);
    expect(outcome).toMatchObject({ code: 2, error: { code: 'invalid_option' } });
  },
);

import { eventually, fixtureServer, type Served, writeFiles, Yard } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { daemonWith } from './scene.js';
import { beginSession, send } from './wire.js';

const ping = async (served: Served, headers: object, path = '/mcp') =>
  (await send(served, path, { headers, body: { id: 1, method: 'ping' } })).status;

const clientsOf = async (yard: Yard) => (await yard.json(['status'])).data.gateways;

test('an idle session expires, while one with a stream gets heartbeats and stays', async () => {
  const yard = new Yard({});
  writeFiles(yard.home, { 'config.json': { gateway: { sessionTimeoutMs: 1500 } } });
  const served = await yard.serve();
  const streaming = await beginSession(served);
  const stream = await send(served, '/mcp', { method: 'GET', headers: streaming.headers });
  const idle = await beginSession(served);

  await eventually(async () => expect(await clientsOf(yard)).toBe(1));
  expect(await ping(served, idle.headers)).toBe(404);
  expect(await ping(served, streaming.headers)).toBe(200);
  await send(served, '/mcp', { method: 'DELETE', headers: streaming.headers });
  expect(await stream.text()).toMatch(/^(:\n\n){2,}$/);
  expect(await ping(served, streaming.headers)).toBe(404);
});

test('each address is served with a last slash too, and each handshake revision is agreed to', async () => {
  const { served, connect } = await daemonWith({ fix: fixtureServer() });
  for (const [era, path, tool] of [
    ['handshake', '/mcp/', 'mcp__fix__echo'],
    ['stateless', '/mcp/', 'mcp__fix__echo'],
    ['stateless', '/mcp/fix/', 'echo'],
    ['handshake', '/sse/fix/', 'echo'],
  ] as const) {
    expect(await (await connect(era, path)).call(tool, { path })).toBe(JSON.stringify({ path }));
  }
  for (const revision of ['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25'])
    expect((await beginSession(served, '/mcp', revision)).result.protocolVersion).toBe(revision);
  expect((await beginSession(served, '/mcp', '1999-01-01')).result.protocolVersion).toBe('2025-11-25');
});

test('what is not a proper request is turned away, and leaves no session', async () => {
  const { yard, served } = await daemonWith({ fix: fixtureServer() });
  expect(await ping(served, {})).toBe(400);
  expect((await send(served, '/mcp', { method: 'GET' })).status).toBe(405);
  expect((await send(served, '/sse', { method: 'DELETE' })).status).toBe(405);
  expect((await send(served, '/sse', { method: 'GET', headers: { accept: 'text/html' } })).status).toBe(406);
  expect(await clientsOf(yard)).toBe(0);

  const { headers } = await beginSession(served, '/mcp/fix');
  expect(await ping(served, headers, '/mcp')).toBe(404);
});

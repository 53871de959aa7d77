import type { IncomingMessage } from 'node:http';
import { ERAS, jsonOf, statelessHttpServer, Yard } from '@toolyard/testkit';
import { privateCa, proxyTo, remoteServer } from '@toolyard/testkit/remote';
import { expect, test } from 'vitest';
import { daemonWith, userCalled } from './scene.js';
import { send } from './wire.js';

const hasKey = ({ headers }: IncomingMessage) => headers['x-api-key'] === 'open-sesame';

test.each(['http', 'sse', 'ws'] as const)(
  '%s is detected once, and serves the CLI and the gateway',
  async (transport) => {
    const { url, requests } = await remoteServer(transport);
    const yard = new Yard({ far: { url } });
    expect((await yard.json(['mcp', 'test', 'far'])).data).toMatchObject({
      transport,
      revision: '2025-11-25',
    });
    const probes = () => requests.filter(({ headers }) => headers['mcp-method'] === 'server/discover').length;
    expect(probes()).toBe(1);
    expect(jsonOf((await yard.json(['call', 'far.echo', '--word', 'hi'])).data)).toEqual({ word: 'hi' });
    expect(probes()).toBe(1);

    const { connect } = await daemonWith({ far: { url } });
    const greetings = ERAS.map(async (era) =>
      (await connect(era, '/mcp', userCalled(era))).call('mcp__far__greet'),
    );
    expect(await Promise.all(greetings)).toEqual(['Hello, handshake!', 'Hello, stateless!']);
  },
);

test('a stateless server over HTTP serves both kinds of client', async () => {
  const { yard, connect } = await daemonWith({ far: { url: (await statelessHttpServer()).url } });
  for (const era of ERAS)
    expect(await (await connect(era, '/mcp', userCalled(era))).call('mcp__far__greet')).toBe(
      `Hello, ${era}!`,
    );
  expect((await yard.json(['mcp', 'test', 'far'])).data).toMatchObject({
    transport: 'http',
    revision: '2026-07-28',
  });
});

test('a forgotten session is begun again once, for all the calls that wait', async () => {
  const { url, sessions } = await remoteServer('http');
  const agent = await (await daemonWith({ far: { url } })).connect('handshake', '/mcp');
  await agent.call('mcp__far__echo');
  sessions.clear();
  const calls = [1, 2, 3].map((n) => agent.call('mcp__far__echo', { n }));
  expect(await Promise.all(calls)).toEqual(['{"n":1}', '{"n":2}', '{"n":3}']);
  expect(sessions.size).toBe(1);
});

test('headers take variables and secrets, and a missing one is named before anything is sent', async () => {
  const { url, requests } = await remoteServer('http', { admits: hasKey });
  const yard = new Yard({
    far: { url, headers: { 'X-Api-Key': '${secret:key}', 'X-Team': '${TEAM:-none}' } },
  });
  expect((await yard.json(['call', 'far.echo'])).error).toMatchObject({ code: 'missing_credential' });
  expect(requests).toEqual([]);
  await yard.run(['secret', 'set', 'key', 'open-sesame']);
  expect((await yard.json(['call', 'far.echo'], { env: { TEAM: 'blue' } })).success).toBe(true);
  expect(new Set(requests.map(({ headers }) => headers['x-team']))).toEqual(new Set(['blue']));
});

test('a server that takes only a key has the user check the header, not sign in', async () => {
  const { url } = await remoteServer('http', { admits: hasKey });
  const yard = new Yard({
    wrong: { url, headers: { 'X-Api-Key': 'open-barley' } },
    bearer: { url, headers: { Authorization: 'Bearer open-barley' } },
    bare: { url },
  });
  const errors = await Promise.all(
    ['wrong', 'bearer', 'bare'].map(async (name) => (await yard.json(['call', `${name}.echo`])).error),
  );
  expect(errors).toMatchObject([
    { code: 'unauthorized', hint: expect.stringContaining('Check the header X-Api-Key') },
    { code: 'unauthorized', hint: expect.stringContaining('Check the header Authorization') },
    { code: 'unauthorized', hint: expect.stringContaining('a key in its entry\'s "headers"') },
  ]);
  expect(JSON.stringify(errors)).not.toContain('barley');
  expect((await send(await yard.serve(), '/v1/call/wrong.echo', {})).status).toBe(503);
});

// The proxy is the only way to `mcp.test`, so it sees any attempt, and the name is never looked up.
test('plain HTTP to another machine is refused unsent, unless it is allowed', async () => {
  const { proxy, connections } = await proxyTo((await remoteServer('http')).port);
  const url = 'http://mcp.test/mcp';
  const yard = new Yard({
    http: { url, proxy },
    ws: { url: 'ws://mcp.test/mcp', proxy },
    allowed: { url, proxy, allowHttp: true },
  });
  for (const name of ['http', 'ws'])
    expect((await yard.json(['call', `${name}.echo`])).error).toMatchObject({ code: 'insecure_url' });
  expect(connections()).toBe(0);
  expect((await yard.json(['call', 'allowed.echo'])).success).toBe(true);
});

test("a private CA and the caller's proxy count, through a daemon that has neither", async () => {
  const { file, create } = privateCa();
  const { port } = await remoteServer('http', { create });
  const { proxy, asked } = await proxyTo(port);
  const url = `https://127.0.0.1:${port}/mcp`;
  const { yard } = await daemonWith({
    bare: { url },
    own: { url, caFile: file },
    far: { url: 'https://mcp.test/mcp', proxy: '${PROXY}' },
  });

  expect((await yard.json(['call', 'bare.echo'])).error).toMatchObject({
    code: 'tls_failed',
    hint: expect.stringContaining('"caFile"'),
  });
  expect((await yard.json(['call', 'own.echo'])).success).toBe(true);
  const env = { PROXY: proxy, SSL_CERT_FILE: file };
  expect((await yard.json(['call', 'far.echo'], { env })).success).toBe(true);
  expect(asked[0]?.url).toBe('mcp.test:443');
});

import { fixtureServer } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { daemonWith } from './scene.js';

test('an entry that leads back to the daemon is refused, by whatever way it goes', async () => {
  const { yard, served, connect } = await daemonWith({});
  const headers = { Authorization: `Bearer ${served.token}` };
  const loops = {
    all: { url: `${served.url}/mcp`, headers },
    one: { url: `${served.url}/mcp/one`, headers },
    older: { type: 'sse', url: `${served.url}/sse`, headers },
    tokenless: { url: `${served.url.replace('127.0.0.1', 'localhost')}/mcp/` },
    bridged: yard.launch(
      'bridge',
      `${served.url}/mcp`,
      '--header',
      `Authorization: ${headers.Authorization}`,
    ),
  };
  yard.setServers({ fix: fixtureServer(), ...loops });
  await yard.run(['mcp', 'refresh', 'fix']);

  const { tools, unavailable } = (await yard.json(['tools'])).data;
  expect(new Set(tools.map(({ source }) => source))).toEqual(new Set(['fix']));
  expect(Object.fromEntries(unavailable.map(({ source, error }) => [source, error.code]))).toEqual(
    Object.fromEntries(Object.keys(loops).map((name) => [name, 'self_reference'])),
  );
  expect(await (await connect('handshake', '/mcp')).call('mcp__fix__echo')).toBe('{}');
});

test('another Toolyard is a server like any other', async () => {
  const { served } = await daemonWith({ fix: fixtureServer() });
  const headers = { Authorization: `Bearer ${served.token}` };
  const { connect } = await daemonWith({ inner: { url: `${served.url}/mcp/fix`, headers } });
  expect(await (await connect('handshake', '/mcp')).call('mcp__inner__echo', { n: 1 })).toBe('{"n":1}');
});

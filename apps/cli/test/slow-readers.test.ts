import { once } from 'node:events';
import { request } from 'node:http';
import { eventually, fixtureServer, isRunning, textOf, Yard } from '@toolyard/testkit';
import { officialOverHttp } from '@toolyard/testkit/clients';
import { expect, test } from 'vitest';

const SIZE = 20_000_000;
const asking = (id) =>
  JSON.stringify({
    jsonrpc: '2.0',
    id,
    method: 'tools/call',
    params: { name: 'mcp__fx__big', arguments: { size: SIZE } },
  });

test('an HTTP client that leaves its answers unread is cut off, and others are served', async () => {
  const served = await new Yard({ fx: fixtureServer() }).serve();
  const agent = await officialOverHttp(served);
  const headers = {
    authorization: `Bearer ${served.token}`,
    'content-type': 'application/json',
    'mcp-session-id': agent.transport.sessionId,
  };
  const responses = [];
  // Enough to pass the limit, and to go on for longer than a prompt reader would take.
  for (const since = Date.now(); responses.length < 14 || Date.now() - since < 4000; ) {
    const sent = request(`${served.url}/mcp`, { method: 'POST', headers, agent: false }).end(
      asking(responses.length),
    );
    responses.push((await once(sent, 'response'))[0].on('error', () => {}));
  }

  await expect(responses[0].toArray()).rejects.toThrow('aborted');
  for (const response of responses) response.destroy();
  expect(textOf(await agent.callTool({ name: 'mcp__fx__big', arguments: { size: SIZE } }))).toHaveLength(
    SIZE,
  );
});

test('a stdio client that leaves its answers unread is cut off', async () => {
  const yard = new Yard({ fx: fixtureServer() });
  const relay = yard.spawn(['mcp', 'serve']);
  relay.stdin.on('error', () => {}).write(Array.from({ length: 16 }, (_, id) => `${asking(id)}\n`).join(''));

  await eventually(() => expect(isRunning(relay.pid)).toBe(false), 50_000);
  expect((await yard.run(['call', 'fx.echo'])).code).toBe(0);
});

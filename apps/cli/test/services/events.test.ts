import { once } from 'node:events';
import { createRequire } from 'node:module';
import { eventually, fixtureServer, scratchFolder, writeFiles } from '@toolyard/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { app, collect, start } from './stack.js';

const WebSocket = createRequire(new URL('../../../server/package.json', import.meta.url))('ws');
const types = (events) => events.map(({ type }) => type);

/** The frames of an event stream, as they come. */
async function frames(open, query = '', headers = {}) {
  const left = new AbortController();
  onTestFinished(() => left.abort());
  const { body } = await open(`GET /v1/events${query}`, undefined, headers, left.signal);
  const chunks = [];
  void body
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }))
    .catch(() => {});
  return () =>
    [...chunks.join('').matchAll(/^event: (.*)\nid: (\d+)\ndata: (.*)\n\n/gm)].map(([, type, id, data]) => ({
      type,
      id,
      data: JSON.parse(data),
    }));
}

test("the stream tells of the project's services and upstreams, filtered", async () => {
  const { services, toolyard, open, send } = await start({}, { fx: fixtureServer() });
  const [all, some] = [await frames(open), await frames(open, '?types=service.started,upstream.*&names=web')];
  await send('POST /v1/services', app('elsewhere'), { 'toolyard-project': scratchFolder() });
  await services.add(app('web', { group: 'g' }));
  const { pid, url } = await services.start({ name: 'web' });
  await services.stop({ name: 'web' });
  await toolyard.call('fx.crash');
  await toolyard.mcp.connect({ name: 'fx' });
  await toolyard.mcp.disconnect({ name: 'fx' });

  const expected = [
    'service.registered',
    'service.started',
    'service.stopped',
    'upstream.started',
    'upstream.crashed',
    'upstream.started',
    'upstream.stopped',
  ];
  await eventually(() => expect(types(all()).filter((type) => !type.endsWith('.stats'))).toEqual(expected));
  expect(some()).toMatchObject([{ type: 'service.started', data: { name: 'web', pid, url } }]);
});

test('Last-Event-ID replays over 1,024 events, and says when it cannot', async () => {
  const { services, open } = await start();
  const register = async (count) => {
    for (let done = 0; done < count; done += 100)
      await Promise.all(Array.from({ length: 100 }, () => services.add({ name: 'a', cmd: 'true' })));
  };
  const replay = async (id, length) => {
    const seen = await frames(open, '?types=service.registered', { 'last-event-id': id });
    await eventually(() => expect(seen().length).toBeGreaterThanOrEqual(length));
    return seen();
  };
  await register(1100);
  const [first] = await replay('0', 1100);
  expect(types(await replay(first.id, 1099))).toEqual(Array(1099).fill('service.registered'));
  await register(1000);
  expect(types(await replay(first.id, 1025)).slice(0, 2)).toEqual(['events.gap', 'service.registered']);
  expect((await open('GET /v1/events', undefined, { 'last-event-id': 'x' })).status).toBe(400);
});

test("the SDK's iterator goes on after a restart of the daemon, and tells of the gap", async () => {
  const { yard, services, toolyard } = await start();
  const seen = collect(toolyard, { types: ['service.registered'] });
  await services.add({ name: 'before', cmd: 'true' });
  await eventually(() => expect(seen).toHaveLength(1));
  await yard.run(['restart']);
  await services.add({ name: 'after', cmd: 'true' });
  await eventually(() =>
    expect(seen.map(({ name, type }) => name ?? type)).toEqual(['before', 'events.gap', 'after']),
  );
});

test('plain JSON-RPC on /v1/rpc offers the same calls and events', async () => {
  const { served } = await start();
  const socket = new WebSocket(`${served.url}/v1/rpc`, {
    headers: { authorization: `Bearer ${served.token}` },
  });
  onTestFinished(() => socket.terminate());
  const messages = [];
  await once(
    socket.on('message', (text) => messages.push(JSON.parse(text))),
    'open',
  );
  const ask = async (id, method, params) => {
    socket.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
    return eventually(() => messages.find((message) => message.id === id) ?? expect.unreachable());
  };

  await ask(1, 'subscribe', { types: ['service'] });
  expect((await ask(2, 'services.add', { name: 'a', cmd: 'true' })).result).toMatchObject({
    success: true,
    data: { name: 'a' },
  });
  expect(messages).toContainEqual({
    jsonrpc: '2.0',
    method: 'event',
    params: { subscription: 1, event: expect.objectContaining({ type: 'service.registered' }) },
  });
  expect((await ask(3, 'unsubscribe', { subscription: 1 })).result).toBe(true);
  expect((await ask(4, 'subscribe', { types: 5 })).error.data.code).toBe('invalid_arguments');
  expect((await ask(5, 'stop')).error.code).toBe(-32601);
});

test('resource use is measured on request, and sampled only while someone watches', async () => {
  const { services, toolyard, send } = await start({}, { fx: fixtureServer() });
  await services.add({ name: 'busy', cmd: 'sleep 600 & while :; do :; done' });
  await Promise.all([services.start({ name: 'busy' }), toolyard.call('fx.echo')]);
  await eventually(async () =>
    expect((await send('GET /v1/stats')).body.trees).toMatchObject([
      { kind: 'daemon' },
      { kind: 'upstream', name: 'fx' },
      { kind: 'service', processes: 3 },
    ]),
  );
  expect((await send('GET /v1/stats/history')).body.samples).toEqual([]);

  for await (const { name, cpu, rssMB } of toolyard.events({ types: ['service.stats'] })) {
    expect([name, cpu > 0, rssMB > 0]).toEqual(['busy', true, true]);
    break;
  }
  expect((await toolyard.stats.history()).samples.length).toBeGreaterThan(0);
});

test('the logs hold what happened and what ran, redacted, searchable and pruned on request', async () => {
  const { services, toolyard, send, yard } = await start(
    {},
    { fx: fixtureServer({}, '--token', 'tok-of-the-server') },
  );
  await services.add({ name: 'broken', cmd: 'exit 3 # 100%', port: 'auto' });
  await services.start({ name: 'broken' }).catch(() => {});
  await toolyard.call('fx.fail', { message: 'Out of CHEESE' });
  const entries = async (path) => (await send(`GET /v1/${path}`)).body.entries;

  expect(await entries('activity?level=error')).toMatchObject([
    { type: 'service.crashed', source: 'broken', details: { exitCode: 3 } },
  ]);
  expect(await entries('operations?type=command')).toMatchObject([
    { source: 'fx', message: expect.stringMatching(/--token \[redacted\]$/) },
    { message: 'exit 3 # 100%' },
  ]);
  expect(await entries('operations?search=cheese&since=1h')).toMatchObject([
    { type: 'call', source: 'sdk', details: { tool: 'fx.fail' } },
  ]);
  expect(await entries('operations?search=%25')).toHaveLength(1);
  expect(await entries('activity?since=2999-01-01T00:00:00Z')).toEqual([]);

  const prune = async (...flags) => (await yard.json(['history', 'prune', 'activity', ...flags])).data;
  expect(await prune('--retention-days', '0', '--dry-run')).toMatchObject({
    currentEntries: 3,
    entriesToRemove: 3,
  });
  const { currentBytes, entriesToRemove } = await prune();
  expect(entriesToRemove).toBe(0);
  await prune('--max-size-mb', String((currentBytes - 1) / 1e6));
  expect(types(await entries('activity'))).toEqual(['upstream.started', 'service.crashed']);
});

test('the config is shown with its secrets masked', async () => {
  const { send, yard } = await start(
    {},
    { api: { url: 'https://u:pass-word@mcp.example/', headers: { Authorization: 'Bearer abcdef' } } },
  );
  writeFiles(yard.home, { 'config.json': { secrets: { store: 'encrypted' }, mcp: { idleTimeoutMs: 5 } } });
  const { body } = await send('GET /v1/config');
  expect(Object.values(body.files)).toEqual([
    {
      mcpServers: {
        api: { url: 'https://u:[redacted]@mcp.example/', headers: { Authorization: '[redacted]' } },
      },
    },
    { secrets: { store: 'encrypted' }, mcp: { idleTimeoutMs: 5 } },
  ]);
});

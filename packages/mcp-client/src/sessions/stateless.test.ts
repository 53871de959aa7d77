import { setTimeout as sleep } from 'node:timers/promises';
import { fromJsonSchema } from '@modelcontextprotocol/server';
import { META, TASKS_EXTENSION } from '@toolyard/mcp-protocol';
import { eventually, jsonOf, statelessHttpServer, statelessServer, textOf } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { bareStatelessServer, open, text } from '../fixtures/servers.js';

const accept = (name) => ({ action: 'accept', content: { name } });

describe.each([
  ['stdio', statelessServer],
  ['http', async () => ({ url: (await statelessHttpServer()).url })],
])('the official SDK 2 over %s', (transport, serve) => {
  const start = async (options) => open({ ...(await serve()), ...options });

  test('is detected, and told of the client with each request', async () => {
    const client = await start({ roots: () => [], onListChanged() {} });
    expect(client).toMatchObject({ transport, tiesQuestions: true });
    expect(client.server).toMatchObject({ revision: '2026-07-28', info: { name: 'stateless-fixture' } });
    await Promise.all([client.ping(), client.setLogLevel('error')]);
    expect(jsonOf(await client.callTool('info')).meta).toMatchObject({
      [META.clientCapabilities]: { roots: {}, extensions: { [TASKS_EXTENSION]: {} } },
      [META.logLevel]: 'error',
    });
  });

  test('reports progress, and hears of a cancellation', async () => {
    const [client, steps, controller] = [await start(), [], new AbortController()];
    await client.callTool('steps', { count: 2 }, { onProgress: ({ progress }) => steps.push(progress) });
    expect(steps).toEqual([1, 2]);
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error('stop')) };
    await expect(client.callTool('hold', {}, options)).rejects.toThrow('stop');
    await eventually(async () => expect(jsonOf(await client.callTool('info')).cancelled).toHaveLength(1));
  });

  test('has its question answered, by a person who takes longer than the timeout', async () => {
    const client = await start({ onElicitation: () => sleep(1200, accept('Ada')) });
    expect(textOf(await client.callTool('greet', {}, { timeoutMs: 1000 }))).toBe('Hello, Ada!');
  });

  test('puts its question to a relay, or hands it over verbatim', async () => {
    const client = await start();
    const relay = { capabilities: { elicitation: {} }, ask: async () => accept('Bo') };
    expect(textOf(await client.callTool('greet', {}, { relay }))).toBe('Hello, Bo!');

    const call = async (params) =>
      (await client.request('tools/call', params, { relay: { ...relay, verbatim: true } })).value;
    expect(await call({ name: 'greet' })).toMatchObject({ resultType: 'input_required' });
    expect(textOf(await call({ name: 'greet', inputResponses: { who: accept('Cy') } }))).toBe('Hello, Cy!');
    expect(jsonOf(await call({ name: 'info' })).meta[META.clientCapabilities]).toEqual(relay.capabilities);
    await expect(client.callTool('greet')).rejects.toMatchObject({ details: { code: -32021 } });
  });
});

test('changes and updates are listened for, and again after the connection drops', async () => {
  const { url, notify, server } = await statelessHttpServer((mcp) =>
    mcp.server.registerCapabilities({ resources: { subscribe: true } }),
  );
  const heard = [];
  const hear = (what) => heard.push(what);
  const client = await open({ url, onListChanged: hear, onResourceUpdated: hear });
  await Promise.all([client.subscribe('a:1'), client.subscribe('a:2')]);
  notify.toolsChanged();
  notify.resourceUpdated('a:2');
  await eventually(() => expect(heard).toEqual(expect.arrayContaining(['tools', 'a:2'])));

  await client.unsubscribe('a:2');
  server.closeAllConnections();
  heard.length = 0;
  await eventually(() => {
    notify.resourceUpdated('a:2');
    notify.resourceUpdated('a:1');
    expect(heard).toEqual(expect.arrayContaining(['tools', 'a:1']));
  });
  expect(heard).not.toContain('a:2');
});

test('a marked argument is repeated in a header, even for a tool that was never listed', async () => {
  const properties = { region: { type: 'string', 'x-mcp-header': 'Region' } };
  const { url } = await statelessHttpServer((mcp) =>
    mcp.registerTool('route', { inputSchema: fromJsonSchema({ type: 'object', properties }) }, ({ region }) =>
      text(region),
    ),
  );
  expect(textOf(await (await open({ url })).callTool('route', { region: 'Malmö' }))).toBe('Malmö');
});

test('a tool with an invalid mark is left out, and a lasting mismatch is retried once', async () => {
  const tools = [{ name: 'good' }, { name: 'bad', inputSchema: { 'x-mcp-header': '' } }];
  const { url, seen } = await bareStatelessServer((turn) => {
    if (turn.method === 'tools/list') return turn.json({ result: { tools } });
    return turn.tool && turn.json({ error: { code: -32020, message: 'mismatch' } }, 400);
  });
  const client = await open({ url });
  expect(await client.listTools()).toEqual([{ name: 'good' }]);
  await expect(client.callTool('good')).rejects.toMatchObject({ details: { code: -32020 } });
  expect(seen('tools/call')).toHaveLength(2);
});

test('a list is kept for its ttlMs, unless it changes', async () => {
  let ttlMs = 600_000;
  const { url, seen } = await bareStatelessServer((turn) => {
    if (turn.method === 'tools/list') return turn.json({ result: { tools: [{ name: 'a' }], ttlMs } });
    if (turn.tool) turn.event({ method: 'notifications/tools/list_changed' });
    return turn.tool && turn.event({ id: turn.id, result: text('') }).end();
  });
  const client = await open({ url });
  (await client.listTools()).pop();
  expect(await client.listTools()).toEqual([{ name: 'a' }]);
  expect(seen('tools/list')).toHaveLength(1);
  ttlMs = 0;
  await client.callTool('change');
  await client.listTools();
  await client.listTools();
  expect(seen('tools/list')).toHaveLength(3);
});

test.each([
  ['too_many_rounds', { resultType: 'input_required', inputRequests: { a: { method: 'roots/list' } } }],
  ['unanswered_question', { resultType: 'input_required', inputRequests: { a: { method: 'other' } } }],
  ['invalid_response', { resultType: 'riddle' }],
])('a result that leads nowhere fails with %s', async (code, result) => {
  const { url } = await bareStatelessServer((turn) => turn.tool && turn.json({ result }));
  await expect((await open({ url, roots: () => [] })).callTool('a')).rejects.toMatchObject({ code });
});

test('closing the client ends a call that is waiting for a person', async () => {
  const onElicitation = () => new Promise(() => client.close());
  const client = await open({ ...statelessServer(), onElicitation });
  await expect(client.callTool('greet')).rejects.toMatchObject({ code: 'connection_closed' });
});

test.each([
  { code: -32022, message: 'Unsupported' },
  { code: -32000, message: 'No session' },
])('a server that has changed its revision closes the client: $message', async (error) => {
  const { url } = await bareStatelessServer((turn) => turn.tool && turn.json({ error }, 400));
  const client = await open({ url });
  const failure = await client.callTool('a').catch((error) => error);
  expect(await client.closed).toBe(failure);
});

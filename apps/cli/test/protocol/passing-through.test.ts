import { ERAS, eventually, fixtureServer, jsonOf } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { daemonWith, daemonWithTwin, heardBy, NOTE } from './scene.js';
import { beginSession, messagesOf, send, statelessRequest } from './wire.js';

test('fields that no revision defines pass in both directions', async () => {
  const tools = [{ name: 'mirror', annotations: { readOnlyHint: true, 'x-hint': 1 }, 'x-price': 3 }];
  const { served } = await daemonWith({ fix: fixtureServer({ tools }) });
  const { headers } = await beginSession(served);
  const request = async (method: string, params?: object) =>
    (await messagesOf(await send(served, '/mcp', { headers, body: { id: 1, method, params } }))).at(-1)
      .result;

  expect((await request('tools/list')).tools).toContainEqual(
    expect.objectContaining({ ...tools[0], name: 'mcp__fix__mirror' }),
  );
  const params = { name: 'mcp__fix__mirror', arguments: {}, 'x-deadline': 5, _meta: { 'x/trace': 't1' } };
  const result = await request('tools/call', { ...params, Name: 'write', ARGUMENTS: { a: 1 } });
  expect(jsonOf(result)).toEqual({
    ...params,
    name: 'mirror',
    _meta: { ...params._meta, progressToken: expect.any(Number) },
  });
  expect(result['x-cost']).toBe(2);
  const stateless = await statelessRequest(served, 'tools/call', { name: params.name });
  expect(stateless.result).toMatchObject({ resultType: 'complete', 'x-cost': 2 });
});

test.each(ERAS)(
  'notifications that no revision defines reach a %s client, and only the caller',
  async (era) => {
    const { connect } = await daemonWith({ fix: fixtureServer() });
    const [caller, bystander] = await Promise.all([connect(era, '/mcp'), connect('handshake', 'stdio')]);
    await bystander.call('mcp__fix__echo');
    await caller.call('mcp__fix__notify', { method: 'notifications/x-weather', params: { sky: 'grey' } });
    await eventually(() => expect(heardBy(caller, 'x-weather')).toEqual([{ sky: 'grey' }]));
    await bystander.client.ping();
    expect(heardBy(bystander, 'x-weather')).toEqual([]);
  },
);

test.each(ERAS)('a %s client hears that the tools have changed', async (era) => {
  const agent = await (await daemonWith({ fix: fixtureServer() })).connect(era, '/mcp');
  if ('listen' in agent.client) await agent.client.listen({ toolsListChanged: true });
  await agent.call('mcp__fix__grow', { name: 'sprout' });
  await eventually(() => expect(heardBy(agent, 'tools/list_changed')).toHaveLength(1));
  expect((await agent.client.listTools()).tools.map(({ name }) => name)).toContain('mcp__fix__sprout');
});

test.each(ERAS)('on a %s server, one subscriber leaves and the other stays', async (era) => {
  const { connect } = await daemonWithTwin(era);
  const [leaver, stayer] = await Promise.all([connect('handshake', 'stdio'), connect('stateless', '/mcp')]);
  const [leave] = await Promise.all([leaver.subscribe(NOTE), stayer.subscribe(NOTE)]);
  await leave();
  await leaver.call('mcp__twin__touch');
  await eventually(() => expect(heardBy(stayer, 'resources/updated')).toHaveLength(1));
  await leaver.client.ping();
  expect(heardBy(leaver, 'resources/updated')).toEqual([]);
});

test("a method that no revision defines goes to a server only at that server's own address", async () => {
  const { served } = await daemonWith({ fix: fixtureServer() }, '--write', 'allow');
  const answers = ['/mcp/fix', '/mcp'].map(async (path) => {
    const { headers } = await beginSession(served, path);
    return messagesOf(
      await send(served, path, { headers, body: { id: 1, method: 'x/mirror', params: { n: 1 } } }),
    );
  });
  expect((await Promise.all(answers)).flat()).toMatchObject([
    { result: { n: 1 } },
    { error: { code: -32601 } },
  ]);
});

test("a second server's resource of the same URI is reached by an alias", async () => {
  const { connect } = await daemonWith({
    a: fixtureServer({ note: 'of a' }),
    b: fixtureServer({ note: 'of b' }),
  });
  const { client } = await connect('handshake', '/mcp');
  const uris = (await client.listResources()).resources.map(({ uri }) => uri);
  expect(uris).toEqual(['note://one', 'toolyard://b/note://one']);
  const read = await Promise.all(uris.map(async (uri) => (await client.readResource({ uri })).contents));
  expect(read.flat()).toEqual([
    { uri: uris[0], text: 'of a' },
    { uri: uris[1], text: 'of b' },
  ]);
});

test('the state of a question works once, and only for its own request', async () => {
  const { served } = await daemonWithTwin('handshake');
  const call = (name: string, retry = {}) =>
    statelessRequest(served, 'tools/call', { name, ...retry }, { elicitation: {} });
  const { resultType, inputRequests, requestState } = (await call('mcp__twin__greet')).result;
  expect(resultType).toBe('input_required');
  const [key = ''] = Object.keys(inputRequests);
  const retry = { requestState, inputResponses: { [key]: { action: 'accept', content: { name: 'Ada' } } } };

  expect((await call('mcp__twin__echo', retry)).error.code).toBe(-32602);
  expect((await call('mcp__twin__greet', retry)).result.content[0].text).toBe('Hello, Ada!');
  expect((await call('mcp__twin__greet', retry)).error.code).toBe(-32602);
});

import { eventually, fixtureServer, jsonOf, officialServer, textOf } from '@toolyard/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { connect, promptToMessages, resourceToMessage } from './index.js';

async function open(options) {
  const client = await connect(options);
  onTestFinished(() => client.close());
  return client;
}

describe('with the official server-everything', () => {
  const [logs, updates] = [[], []];
  let client: Awaited<ReturnType<typeof connect>>;
  beforeAll(async () => {
    client = await connect({
      ...officialServer('everything'),
      onLog: (message) => logs.push(message),
      onResourceUpdated: (uri) => updates.push(uri),
      onSampling: () => ({ role: 'assistant', model: 'm', content: { type: 'text', text: 'sampled words' } }),
    });
  });
  afterAll(() => client.close());

  test('a call reports its progress', async () => {
    const steps = [];
    const onProgress = ({ progress, total }) => steps.push(`${progress}/${total}`);
    await client.callTool('trigger-long-running-operation', { duration: 0.1, steps: 2 }, { onProgress });
    expect(steps).toEqual(['1/2', '2/2']);
  });

  test('resources and templates are listed, read and turned into a message', async () => {
    const [{ uri }] = await client.listResources();
    expect(resourceToMessage(await client.readResource(uri)).content).toEqual([
      { type: 'text', text: `Resource ${uri}:` },
      { type: 'text', text: expect.stringContaining('#') },
    ]);
    expect((await client.listResourceTemplates())[0].uriTemplate).toContain('{');
  });

  test('prompts are listed, completed and turned into messages', async () => {
    expect((await client.listPrompts()).map(({ name }) => name)).toContain('args-prompt');
    const ref = { type: 'ref/prompt', name: 'completable-prompt' };
    expect((await client.complete({ ref, argument: { name: 'department', value: 'E' } })).values).toEqual([
      'Engineering',
    ]);
    const prompt = await client.getPrompt('resource-prompt', { resourceType: 'Text', resourceId: '1' });
    expect(promptToMessages(prompt)).toMatchObject([
      { role: 'user', content: [{}, { text: /^Resource demo/ }, {}] },
    ]);
  });

  test('logs and updates of a subscribed resource arrive', async () => {
    const [{ uri }] = await client.listResources();
    await client.setLogLevel('debug');
    await client.subscribe(uri);
    await client.callTool('toggle-subscriber-updates');
    await eventually(() => expect(updates).toContain(uri));
    await client.unsubscribe(uri);
    expect(logs[0]).toMatchObject({ level: 'info', data: expect.stringContaining(uri) });
  });

  test("the server's question reaches its handler", async () => {
    expect(textOf(await client.callTool('trigger-sampling-request', { prompt: 'hi' }))).toContain(
      'sampled words',
    );
  });
});

test('every page of a list is read, and a cursor that repeats ends it', async () => {
  const all = await (await open(fixtureServer())).listTools();
  expect(await (await open(fixtureServer({ pageSize: 2 }))).listTools()).toEqual(all);
  expect(await (await open(fixtureServer({ pageSize: 1, sameCursor: true }))).listTools()).toEqual(
    all.slice(0, 2),
  );
});

test('a list that the server does not offer is empty', async () => {
  const client = await open(fixtureServer());
  expect([await client.listPrompts(), await client.listResourceTemplates()]).toEqual([[], []]);
});

test('a change to a list is announced', async () => {
  const topics = [];
  const client = await open({ ...fixtureServer(), onListChanged: (topic) => topics.push(topic) });
  await client.callTool('grow', { name: 'new' });
  expect(topics).toEqual(['tools']);
  expect((await client.listTools()).at(-1).name).toBe('new');
});

test('an abort and a timeout each cancel the call at the server', async () => {
  const client = await open(fixtureServer());
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('stop'));
  await expect(client.callTool('hold', {}, { signal: controller.signal, onProgress })).rejects.toThrow(
    'stop',
  );
  await expect(client.callTool('hold', {}, { timeoutMs: 50 })).rejects.toMatchObject({ code: 'timeout' });
  expect(jsonOf(await client.callTool('info')).cancelled).toHaveLength(2);
});

test('progress extends the timeout', async () => {
  const client = await open(fixtureServer());
  expect(textOf(await client.callTool('steps', { count: 40, everyMs: 50 }, { timeoutMs: 1500 }))).toBe(
    'done',
  );
});

test("a server's error keeps its code and data, and a question with no handler is refused", async () => {
  const client = await open(fixtureServer());
  await expect(client.callTool('reject')).rejects.toMatchObject({
    code: 'server_error',
    message: 'not today',
    details: { code: -32050, data: { why: 'closed' } },
  });
  expect(jsonOf(await client.callTool('ask', { method: 'roots/list' })).error.code).toBe(-32601);
});

test('an older revision is accepted, and an unknown one is refused', async () => {
  expect((await open(fixtureServer({ revision: '2024-11-05' }))).server.revision).toBe('2024-11-05');
  await expect(connect(fixtureServer({ revision: '1999' }))).rejects.toMatchObject({
    code: 'unsupported_revision',
  });
});

test('media become parts of their own kind', () => {
  const contents = [
    { uri: 'a:1', mimeType: 'image/png', blob: 'AA==' },
    { uri: 'a:2', mimeType: 'text/plain', blob: 'aGk=' },
  ];
  expect(resourceToMessage({ contents }).content.filter((_part, at) => at % 2)).toEqual([
    { type: 'image', data: 'AA==', mimeType: 'image/png' },
    { type: 'text', text: 'hi' },
  ]);
});

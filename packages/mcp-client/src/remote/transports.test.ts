import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, textOf } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { sdkServer } from '../fixtures/sdk-servers.js';
import { open } from '../fixtures/servers.js';
import { connect } from '../index.js';

describe.each(['http', 'sse', 'ws'])('the official SDK 1 over %s', (transport) => {
  test('is detected, called, and left with no session', async () => {
    const { url, sessions } = await sdkServer(transport);
    const client = await connect({ url });
    expect(client).toMatchObject({ transport, tiesQuestions: transport === 'http' });
    expect(client.server).toMatchObject({ revision: '2025-11-25', info: { name: 'sdk-1' } });
    expect(textOf(await client.callTool('hello'))).toBe('hello');
    await client.close();
    expect(await client.closed).toBeUndefined();
    await eventually(() => expect(sessions.size).toBe(0));
    await expect(client.ping()).rejects.toMatchObject({ code: 'connection_closed' });
  });

  test.each(['http', 'sse', 'ws', 'stdio'])('is found when %s was remembered', async (remembered) => {
    const { url } = await sdkServer(transport);
    const client = await open({ url, remembered: { transport: remembered, revision: '2026-07-28' } });
    expect([client.transport, client.server.revision]).toEqual([transport, '2025-11-25']);
  });

  test('reports progress, and hears of a cancellation', async () => {
    const { url, cancelled } = await sdkServer(transport);
    const client = await open({ url });
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error('stop')) };
    await expect(client.callTool('hold', {}, options)).rejects.toThrow('stop');
    await eventually(() => expect(cancelled).toHaveLength(1));
  });

  test('gets the defaults of its form, from a person who takes longer than the timeout', async () => {
    const onElicitation = () => sleep(1200, { action: 'accept' });
    const client = await open({ url: (await sdkServer(transport)).url, onElicitation });
    expect(textOf(await client.callTool('greet', {}, { timeoutMs: 1000 }))).toBe('Hello, stranger!');
  });

  test('announces a change to a list', async () => {
    const topics = [];
    const client = await open({
      url: (await sdkServer(transport)).url,
      onListChanged: (t) => topics.push(t),
    });
    await client.callTool('grow');
    await eventually(() => expect(topics).toEqual(['tools']));
  });

  test('fails only the call whose result is over the cap', async () => {
    const client = await open({ url: (await sdkServer(transport)).url, maxMessageBytes: 10_000 });
    await expect(client.callTool('big')).rejects.toMatchObject({ code: 'message_too_large' });
    expect(textOf(await client.callTool('hello'))).toBe('hello');
  });

  test('is signed in to, however long that takes', async () => {
    const { url } = await sdkServer(transport, { token: 'good' });
    const challenges = [];
    const authorizer = {
      header: () => (challenges.length > 0 ? 'Bearer good' : 'Bearer stale'),
      challenged: async (challenge) => challenges.push(await sleep(1700, challenge)) > 0,
    };
    await open({ url, transport, authorizer, startTimeoutMs: 1500 });
    expect(challenges).toEqual([
      { status: 401, wwwAuthenticate: 'Bearer realm="test"', sent: 'Bearer stale', attempt: 1 },
    ]);
  });

  test("refuses a stranger, and the authorizer's own error is unchanged", async () => {
    const { url } = await sdkServer(transport, { token: 'good' });
    const attempt = (challenged) =>
      connect({ url, transport, authorizer: challenged && { header() {}, challenged } });
    for (const challenged of [undefined, async () => false, async () => true]) {
      await expect(attempt(challenged)).rejects.toMatchObject({ code: 'unauthorized' });
    }
    const failure = new Error('no browser');
    await expect(attempt(() => Promise.reject(failure))).rejects.toBe(failure);
  });

  test('takes a configured Authorization header over the authorizer', async () => {
    const { url } = await sdkServer(transport, { token: 'good' });
    const authorizer = { header: () => 'Bearer bad' };
    await (await open({ url, authorizer, headers: { AUTHORIZATION: 'Bearer good' } })).ping();
  });
});

test("over Streamable HTTP, each call's questions and logs reach its own relay", async () => {
  const url = (await sdkServer('http')).url;
  const client = await open({ url, capabilities: { elicitation: {} } });
  const greet = async (name) => {
    const heard = [];
    const ask = async () => ({ action: 'accept', content: { name } });
    const relay = { capabilities: {}, ask, notify: (method) => heard.push(method) };
    return [textOf(await client.callTool('greet', {}, { relay })), ...heard];
  };
  expect(await Promise.all([greet('Ada'), greet('Bo')])).toEqual([
    ['Hello, Ada!', 'notifications/message'],
    ['Hello, Bo!', 'notifications/message'],
  ]);
});

test('a question that cannot be tied to its call goes to onQuestion', async () => {
  const onQuestion = async (name) => ({ action: 'accept', content: { name } });
  const client = await open({ url: (await sdkServer('sse')).url, onQuestion });
  const relay = { capabilities: {}, ask: () => expect.unreachable() };
  expect(textOf(await client.callTool('greet', {}, { relay }))).toBe('Hello, elicitation/create!');
});

test('when an SSE stream drops, its running call fails, and later ones share a new session', async () => {
  const { url, sessions } = await sdkServer('sse');
  const client = await open({ url });
  const onProgress = () => [...sessions.values()][0].close();
  await expect(client.callTool('hold', {}, { onProgress })).rejects.toMatchObject({
    code: 'connection_lost',
  });
  await Promise.all([client.ping(), client.ping(), client.ping()]);
  expect(sessions.size).toBe(1);
});

test('an SSE server that stays away closes the client, with the cause', async () => {
  const { url, server } = await sdkServer('sse');
  const client = await open({ url });
  server.close().closeAllConnections();
  expect(await client.closed).toMatchObject({ code: 'connection_refused' });
});

test('a WebSocket that drops fails its call and closes the client', async () => {
  const { url, sessions } = await sdkServer('ws');
  const client = await open({ url: url.replace('http', 'ws') });
  const onProgress = () => [...sessions.values()][0].close(1011);
  const failure = { code: 'connection_closed', details: { closeCode: 1011 } };
  await expect(client.callTool('hold', {}, { onProgress })).rejects.toMatchObject(failure);
  expect(await client.closed).toMatchObject(failure);
});

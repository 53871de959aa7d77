import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { eventually } from '@toolyard/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { ErrorCode, memoryTransports, Peer, RpcError, streamTransport, webSocketTransport } from './index.js';

const media = {
  memory: async () => memoryTransports(),
  async socket(options) {
    const server = createServer().listen(0, '127.0.0.1');
    await once(server, 'listening');
    const near = connect(server.address().port, '127.0.0.1');
    const [far] = await once(server, 'connection');
    server.close();
    return [streamTransport(near, near, options), streamTransport(far, far, options)];
  },
  async websocket(options) {
    const server = new WebSocketServer({ port: 0, host: '127.0.0.1' });
    await once(server, 'listening');
    const near = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
    const [far] = await once(server, 'connection');
    onTestFinished(() => server.close());
    return [webSocketTransport(near, options), webSocketTransport(far, options)];
  },
};

async function pair(medium, serverOptions, clientOptions, transportOptions) {
  const [near, far] = await media[medium](transportOptions);
  const peers = [new Peer(near, clientOptions), new Peer(far, serverOptions)];
  onTestFinished(() => peers[0].close());
  return peers;
}

function hanging() {
  const signals = [];
  const hang = (_params, { signal }) => {
    signals.push(signal);
    return once(signal, 'abort');
  };
  return { signals, requests: { hang } };
}

describe.each(Object.keys(media))('over %s', (medium) => {
  test('answers reach their own requests, in any order', async () => {
    const waiting = [];
    const hold = ([n]) => new Promise((resolve) => waiting.push(() => resolve(`${n} 🦀`)));
    const [client] = await pair(medium, { requests: { hold } });
    const results = Promise.all([1, 2, 3].map((n) => client.request('hold', [n])));
    await eventually(() => expect(waiting).toHaveLength(3));
    for (const release of waiting.reverse()) release();
    expect(await results).toEqual(['1 🦀', '2 🦀', '3 🦀']);
  });

  test('a handler can notify and question its caller', async () => {
    const seen = [];
    const greet = async (_params, { channel }) => {
      await channel.notify('step', { n: 1 });
      return `hello ${await channel.request('name')}`;
    };
    const [client] = await pair(
      medium,
      { requests: { greet } },
      { requests: { name: () => 'there' }, notifications: { '*': (...args) => seen.push(args) } },
    );
    expect(await client.request('greet')).toBe('hello there');
    expect(seen).toEqual([[{ n: 1 }, 'step']]);
  });

  test('errors keep their code and data', async () => {
    const requests = {
      refuse: () => Promise.reject(new RpcError(7, 'no', { data: { why: 'because' } })),
      crash: () => JSON.parse('{'),
      unencodable: () => 1n,
    };
    const [client] = await pair(medium, { requests });
    await expect(client.request('refuse')).rejects.toMatchObject({
      code: 7,
      data: { why: 'because' },
      remote: true,
    });
    await expect(client.request('crash')).rejects.toMatchObject({ code: ErrorCode.InternalError });
    await expect(client.request('unencodable')).rejects.toMatchObject({ code: ErrorCode.InternalError });
    await expect(client.request('constructor')).rejects.toMatchObject({ code: ErrorCode.MethodNotFound });
    await expect(client.request('refuse', [1n])).rejects.toThrow(TypeError);
  });

  test('a batch gives outcomes in the order of its calls', async () => {
    const notes = [];
    const [client] = await pair(medium, {
      requests: { double: ([n]) => n * 2 },
      notifications: { note: (params) => notes.push(params) },
    });
    const outcomes = await client.batch([
      { method: 'double', params: [2] },
      { method: 'note', params: ['x'], notification: true },
      { method: 'missing' },
    ]);
    expect(outcomes).toMatchObject([{ value: 4 }, { value: undefined }, { reason: { code: -32601 } }]);
    expect(notes).toEqual([['x']]);
  });

  test('an abort rejects with its reason and reaches the handler', async () => {
    const { signals, requests } = hanging();
    const [client] = await pair(medium, { requests });
    const controller = new AbortController();
    const request = client.request('hang', {}, { signal: controller.signal });
    await eventually(() => expect(signals).toHaveLength(1));
    controller.abort(new Error('enough'));
    await expect(request).rejects.toThrow('enough');
    await eventually(() => expect(signals[0].aborted).toBe(true));
    await expect(client.request('hang', {}, { signal: controller.signal })).rejects.toThrow('enough');
  });

  test('a timeout names the method and cancels the handler', async () => {
    const { signals, requests } = hanging();
    const [client] = await pair(medium, { requests });
    await expect(client.request('hang', {}, { timeoutMs: 20 })).rejects.toMatchObject({
      code: ErrorCode.Timeout,
      message: 'hang got no answer within 20 ms',
    });
    await eventually(() => expect(signals[0].aborted).toBe(true));
  });

  test('closing rejects waiting and later requests, and aborts handlers', async () => {
    const { signals, requests } = hanging();
    const [client, server] = await pair(medium, { requests });
    const request = client.request('hang');
    await eventually(() => expect(signals).toHaveLength(1));
    client.close();
    await expect(request).rejects.toMatchObject({ code: ErrorCode.ConnectionClosed, remote: false });
    await expect(client.request('hang')).rejects.toMatchObject({ code: ErrorCode.ConnectionClosed });
    await server.closed;
    expect(signals[0].aborted).toBe(true);
  });

  test('large messages pass in both directions at once', async () => {
    const requests = { echo: (params) => params };
    const [client, server] = await pair(medium, { requests }, { requests });
    const big = ['é'.repeat(1_500_000)];
    const results = await Promise.all(
      [client, server, client, server].map((peer) => peer.request('echo', big)),
    );
    expect(results.every(([text]) => text === big[0])).toBe(true);
  });
});

test.each(['socket', 'websocket'])(
  'over %s, an oversized message fails only its own request',
  async (medium) => {
    const requests = { repeat: ([text, times]) => text.repeat(times) };
    const [client] = await pair(medium, { requests }, {}, { maxMessageBytes: 1000 });
    const outcomes = await Promise.allSettled([
      client.request('repeat', ['é', 600]),
      client.request('repeat', ['x'.repeat(2000), 0]),
      client.request('repeat', ['x', 2]),
    ]);
    expect(outcomes).toMatchObject([
      { reason: { code: ErrorCode.MessageTooLarge, remote: false } },
      { reason: { code: ErrorCode.MessageTooLarge, remote: true } },
      { value: 'xx' },
    ]);
  },
);

describe('a request with a way of its own', () => {
  const idle = (options) => new Peer(memoryTransports()[0], options);

  test('goes to its sender, and can be rejected with no word to the other side', async () => {
    const [peer, sent] = [idle(), []];
    const { id, result } = peer.begin('work', {}, {}, { send: (text) => sent.push(JSON.parse(text).method) });
    peer.reject(id, new Error('no route'));
    await expect(result).rejects.toThrow('no route');
    expect(sent).toEqual(['work']);
  });

  test('does not time out while it is held', async () => {
    const [peer, sender, ended] = [idle(), { send() {} }, []];
    const held = peer.begin('held', {}, { timeoutMs: 1 }, sender);
    held.result.catch(() => ended.push('held'));
    const release = peer.hold(held.id);
    held.extend();
    await peer.begin('other', {}, { timeoutMs: 20 }, sender).result.catch(() => ended.push('other'));
    release();
    await expect(held.result).rejects.toMatchObject({ code: ErrorCode.Timeout });
    expect(ended).toEqual(['other', 'held']);
  });
});

test('a cancellation reaches a handler that names it, and not the one for all others', async () => {
  const heard = [];
  const hear = (_params, method) => heard.push(method);
  const message = { kind: 'notification', method: '$/cancelRequest', params: { id: 1 } };
  for (const notifications of [{ '*': hear }, { '$/cancelRequest': hear }]) {
    await new Peer(memoryTransports()[0], { notifications }).answer(message, { send() {} });
  }
  expect(heard).toEqual(['$/cancelRequest']);
});

import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { eventually } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { ErrorCode, Peer, streamTransport } from '../index.js';

function wired(options, limits) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  return { input, output, peer: new Peer(streamTransport(input, output, limits), options) };
}

test.each([
  ['{"jsonrpc":"2.0","id":1,"method":"sum","params":[1,2]}', { id: 1, result: 3 }],
  ['{"jsonrpc":"2.0","method', { id: null, error: { code: -32700 } }],
  ['{"jsonrpc":"2.0","method":1,"params":"bar"}', { id: null, error: { code: -32600 } }],
  ['{"id":"a","method":"sum"}', { id: 'a', error: { code: -32600 } }],
  ['[]', { id: null, error: { code: -32600 } }],
  [
    '[1,{"jsonrpc":"2.0","id":0,"method":"sum","params":[2,2]}]',
    [{ error: { code: -32600 } }, { id: 0, result: 4 }],
  ],
])('%s is answered, though the input has ended', async (line, expected) => {
  const { input, output } = wired({ requests: { sum: ([a, b]) => setImmediate(a + b) } });
  input.end(line);
  expect(JSON.parse(await text(output))).toMatchObject(expected);
});

test('a batch of notifications gets no answer', async () => {
  const { input, output } = wired();
  input.end('[{"jsonrpc":"2.0","method":"a"},{"jsonrpc":"2.0","method":"b"}]\n');
  expect(await text(output)).toBe('');
});

test('noise goes to onNoise and settles no request', async () => {
  const noise = [];
  const { input, peer } = wired({ onNoise: (line) => noise.push(line) });
  const lines = ['[INFO] up', '{level: 1}', '{"id":1,"result":"log"}', '[1,2]'];
  const request = peer.request('x');
  input.write(`${lines.join('\n')}\n{"jsonrpc":"2.0","id":1,"result":"real"}\n`);
  expect(await request).toBe('real');
  expect(noise).toEqual(lines);
});

test('a forwarded result keeps its text', async () => {
  const upstream = wired();
  const proxy = wired({
    requests: { '*': (params, { method }) => upstream.peer.begin(method, params).result },
  });
  proxy.input.end('{"jsonrpc":"2.0","id":"p","method":"x"}');
  await once(upstream.output, 'data');
  upstream.input.write('{"result":{"n":9007199254740993},"jsonrpc":"2.0","id":1}\n');
  expect(await text(proxy.output)).toBe('{"jsonrpc":"2.0","id":"p","result":{"n":9007199254740993}}\n');
});

test('an oversized response with its id last fails that request alone', async () => {
  const { input, peer } = wired({}, { maxMessageBytes: 100 });
  const outcomes = Promise.allSettled([peer.request('a'), peer.request('b')]);
  input.write(`{"result":{"id":1,"x":"${'x'.repeat(900)}"},"jsonrpc":"2.0","id":2}\n`);
  input.write('{"result":1,"jsonrpc":"2.0","id":1}\n');
  expect(await outcomes).toMatchObject([{ value: 1 }, { reason: { code: ErrorCode.MessageTooLarge } }]);
});

test('a line that never ends closes the connection, naming the cap', async () => {
  const { input, peer } = wired({}, { maxMessageBytes: 100 });
  const request = peer.request('a');
  input.write('x'.repeat(101));
  await expect(request).rejects.toThrow('larger than the cap of 100 bytes');
  expect(await peer.closed).toMatchObject({ code: ErrorCode.MessageTooLarge });
});

test('a sender waits for a slow reader, and a request aborted meanwhile is never sent', async () => {
  const { output, peer } = wired();
  let isThrough = false;
  const sent = peer.notify('big', ['x'.repeat(2 ** 21)]).then(() => {
    isThrough = true;
  });
  const controller = new AbortController();
  const request = peer.request('withdrawn', [], { signal: controller.signal });
  controller.abort();
  await expect(request).rejects.toThrow();
  await setImmediate();
  expect(isThrough).toBe(false);

  const written = text(output);
  await sent;
  peer.close();
  expect((await written).trim().split('\n')).toHaveLength(1);
});

test('a client that asks and never reads is paused, then cut off', async () => {
  const { input, peer } = wired(
    { requests: { big: () => 'x'.repeat(100_000) } },
    { maxBacklogBytes: 50_000, stallMs: 200 },
  );
  input.write('{"jsonrpc":"2.0","id":1,"method":"big"}\n');
  await eventually(() => expect(input.isPaused()).toBe(true));
  expect((await peer.closed).message).toContain('has read nothing');
});

import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, textOf } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { handshakeServer, open, rpc, text } from '../fixtures/servers.js';

const changed = { method: 'notifications/tools/list_changed' };

describe('a forgotten session', () => {
  test('is renewed once for all calls, with its subscriptions and log level', async () => {
    const { url, sessions, seen, turns } = await handshakeServer();
    const client = await open({ url });
    await Promise.all([client.subscribe('a:1'), client.subscribe('a:2'), client.setLogLevel('debug')]);
    await client.unsubscribe('a:2');
    sessions.clear();
    const names = ['a', 'b', 'c', 'd'];
    expect((await Promise.all(names.map((name) => client.callTool(name)))).map(textOf)).toEqual(names);
    expect(seen('initialize')).toHaveLength(2);
    const renewed = turns.filter(({ headers, method }) => method && headers['mcp-session-id'] === 's2');
    expect(
      renewed
        .slice(0, 3)
        .map(({ method, params }) => params?.uri ?? params?.level ?? method)
        .sort(),
    ).toEqual(['a:1', 'debug', 'notifications/initialized']);
    expect(renewed).toHaveLength(7);
  });

  test('is recognised in a 400 too', async () => {
    const error = { code: -32000, message: 'No valid session ID' };
    const { url } = await handshakeServer((turn) =>
      turn.tool && turn.headers['mcp-session-id'] === 's1' ? turn.json({ id: null, error }, 400) : undefined,
    );
    expect(textOf(await (await open({ url })).callTool('a'))).toBe('a');
  });

  test("is not seen in a tool's own error about some session", async () => {
    const error = { code: -32603, message: 'The browser session is gone' };
    const { url, seen } = await handshakeServer((turn) => turn.tool && turn.json({ error }, 400));
    await expect((await open({ url })).callTool('a')).rejects.toMatchObject({ code: 'server_error' });
    expect(seen('tools/call')).toHaveLength(1);
  });

  test('is renewed only once for one call', async () => {
    const { url, seen } = await handshakeServer((turn) => turn.tool && turn.status(404));
    await expect((await open({ url })).callTool('a')).rejects.toMatchObject({ code: 'session_expired' });
    expect(seen('tools/call')).toHaveLength(2);
  });

  test('closes the client if it cannot be renewed', async () => {
    let isDown = false;
    const { url } = await handshakeServer((turn) =>
      isDown ? turn.status(turn.tool ? 404 : 503) : undefined,
    );
    const client = await open({ url });
    isDown = true;
    await expect(client.callTool('a')).rejects.toMatchObject({ details: { status: 503 } });
    expect(await client.closed).toMatchObject({ code: 'http_error' });
  });

  test('withdraws the questions that it had asked', async () => {
    const { url, sessions } = await handshakeServer((turn) =>
      turn.verb === 'GET' && sessions.has('s1') ? turn.event({ id: 0, method: 'roots/list' }) : undefined,
    );
    const signals = [];
    const onQuestion = (_method, _params, signal) => new Promise(() => signals.push(signal));
    const client = await open({ url, onQuestion });
    await eventually(() => expect(signals).toHaveLength(1));
    sessions.clear();
    await client.ping();
    expect(signals[0].aborted).toBe(true);
  });
});

describe("a call's stream that ends early", () => {
  test('is resumed from its last event', async () => {
    const { url, seen } = await handshakeServer((turn) => {
      const from = turn.headers['last-event-id'];
      if (turn.tool) return turn.write('id: e1\nretry: 10\ndata:\n\n').end();
      if (from === 'e1') return turn.write('id: e2\ndata:\n\n').end();
      return from && turn.event({ id: seen('tools/call')[0].id, result: text('at last') });
    });
    expect(textOf(await (await open({ url })).callTool('a'))).toBe('at last');
    expect(seen('tools/call')).toHaveLength(1);
  });

  test.each([
    ['with no event id', (turn) => turn.write(': wait\n\n').end()],
    ['before its headers', (turn) => turn.response.destroy()],
    ['along with its session', (turn, sessions) => sessions.clear() ?? turn.write('id: 1\ndata:\n\n').end()],
  ])('%s fails the call, which is not sent again', async (_title, end) => {
    const { url, seen, sessions } = await handshakeServer((turn) => turn.tool && end(turn, sessions));
    const client = await open({ url });
    await expect(client.callTool('a')).rejects.toMatchObject({ code: 'connection_lost' });
    await client.ping();
    expect(seen('tools/call')).toHaveLength(1);
  });
});

describe('the standing stream', () => {
  test.each([400, 404, 405, 406, 200])('is done without when GET answers %i with JSON', async (status) => {
    const { url, seen } = await handshakeServer((turn) =>
      turn.verb === 'GET' ? turn.json({}, status) : undefined,
    );
    const client = await open({ url });
    // Longer than the first wait before a stream is opened again.
    await sleep(400);
    await client.callTool('a');
    expect([seen('GET').length, seen('initialize').length]).toEqual([1, 1]);
  });

  test('is opened again from its last event', async () => {
    const { url } = await handshakeServer((turn) => {
      if (turn.verb !== 'GET') return undefined;
      return turn.headers['last-event-id'] === '7'
        ? turn.event(changed)
        : turn.write('id: 7\ndata:\n\n').end();
    });
    const topics = [];
    await open({ url, onListChanged: (topic) => topics.push(topic) });
    await eventually(() => expect(topics).toEqual(['tools']));
  });

  test('renews a session that it finds forgotten', async () => {
    const { url, seen, sessions } = await handshakeServer((turn) =>
      turn.verb === 'GET' && sessions.has(turn.headers['mcp-session-id']) ? turn.write(':\n\n') : undefined,
    );
    await open({ url });
    const stream = await eventually(() => seen('GET')[0].response);
    sessions.clear();
    stream.end();
    await eventually(() => expect(seen('GET').at(-1).headers['mcp-session-id']).toBe('s2'));
  });
});

test.each([
  [200, '{}'],
  [202, 'Accepted'],
  [204, undefined],
])('a notification that is answered %i is delivered', async (status, body) => {
  const { url } = await handshakeServer((turn) =>
    turn.method?.startsWith('notifications/') ? turn.status(status, {}, body) : undefined,
  );
  await (await open({ url })).notify('notifications/roots/list_changed');
});

test.each([
  ['Application/JSON; charset=utf-8', (json) => `\uFEFF${json}`],
  ['application/json', (json) => JSON.stringify(JSON.parse(json), null, 2)],
  [
    'Text/Event-Stream;charset=UTF-8',
    (json) => `: hi\r\nevent: other\r\ndata: x\r\n\r\ndata: ${json}\r\n\r\n`,
  ],
  ['text/event-stream', (json) => `data: junk\r\rdata: ${json.replace(',', ',\rdata: ')}\r\r`],
])('an answer of the type %s is read, and its text is one line', async (type, format) => {
  const { url } = await handshakeServer(
    (turn) =>
      turn.tool &&
      turn.status(200, { 'content-type': type }, format(rpc({ id: turn.id, result: text('é') }))),
  );
  const result = await (await open({ url })).request('tools/call', { name: 'a' });
  expect(result.text).toBe(JSON.stringify(text('é')));
});

test.each([
  ['a body', 'application/json', 'x'],
  ['a line of an event', 'text/event-stream', 'x'],
  ['an event', 'text/event-stream', 'data: x\n'],
])('%s with no end fails its call and is cut off', async (_title, type, piece) => {
  const { url, seen } = await handshakeServer((turn) => {
    if (!turn.tool) return undefined;
    const pour = () => turn.response.write(piece.repeat(65_536));
    turn.response.writeHead(200, { 'content-type': type }).on('drain', pour);
    return pour();
  });
  const client = await open({ url, maxMessageBytes: 300_000 });
  await expect(client.callTool('a')).rejects.toMatchObject({ code: 'message_too_large' });
  await eventually(() => expect(seen('tools/call')[0].response.destroyed).toBe(true));
});

test('a sign-in in the middle of a call does not use up its timeout', async () => {
  let token: string | undefined;
  const { url } = await handshakeServer((turn) =>
    turn.tool && !turn.headers.authorization ? turn.status(403) : undefined,
  );
  const challenged = async () => {
    token = await sleep(1200, 'Bearer wider');
    return true;
  };
  const client = await open({ url, authorizer: { header: () => token, challenged } });
  expect(textOf(await client.callTool('a', {}, { timeoutMs: 1000 }))).toBe('a');
});

test('closing does not wait for ever on DELETE, and ends the calls that are running', async () => {
  const { url, seen } = await handshakeServer((turn) => (turn.verb === 'DELETE' ? true : turn.tool));
  const client = await open({ url });
  const call = client.callTool('a').catch((error) => error);
  await client.close();
  expect(await call).toMatchObject({ code: 'connection_closed' });
  expect(seen('DELETE')[0].headers).toMatchObject({
    'mcp-session-id': 's1',
    'mcp-protocol-version': '2025-11-25',
  });
});

test('a remembered handshake revision is not probed', async () => {
  const { url, turns } = await handshakeServer();
  await open({ url, remembered: { transport: 'http', revision: '2025-11-25' } });
  expect(turns[0].method).toBe('initialize');
});

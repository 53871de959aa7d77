import { once } from 'node:events';
import { statSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { eventually, fixtureServer, jsonOf, scratchFolder, Yard } from '@toolyard/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';

const ERROR = { code: expect.any(String), message: expect.any(String), hint: expect.any(String) };

async function start(...flags) {
  const yard = new Yard({ fx: fixtureServer() });
  const { url, token } = await yard.serve(...flags);
  const open = async (route, body, extra = {}) => {
    const [method, path] = route.split(' ');
    const given = Object.entries({ authorization: `Bearer ${token}`, ...extra });
    const sent = request(url + path, {
      method,
      headers: Object.fromEntries(given.filter(([, value]) => value)),
    });
    return (await once(sent.end(typeof body === 'object' ? JSON.stringify(body) : body), 'response'))[0];
  };
  const send = async (...args) => {
    const response = await open(...args);
    return { status: response.statusCode, body: JSON.parse(await text(response)) };
  };
  return { yard, url, open, send };
}

describe('who gets in', () => {
  test('every route but health needs the token, which only the user can read', async () => {
    const { yard, send } = await start();
    expect(await send('GET /v1/health', '', { authorization: '' })).toMatchObject({
      status: 200,
      body: { status: 'ok' },
    });
    for (const route of [
      'GET /v1/tools',
      'POST /v1/call/fx.echo',
      'POST /mcp',
      'GET /sse',
      'GET /v1/nothing',
    ]) {
      for (const authorization of ['', 'Bearer wrong']) {
        expect(await send(route, '', { authorization })).toEqual({ status: 401, body: ERROR });
      }
    }
    expect(statSync(join(yard.home, 'token')).mode & 0o777).toBe(0o600);
  });

  test('a foreign Host or Origin is refused, token or not, on WebSockets too', async () => {
    const { send, url } = await start();
    const upgrade = { connection: 'upgrade', upgrade: 'websocket' };
    for (const [route, headers] of [['GET /v1/health'], ['POST /mcp'], ['GET /v1/rpc', upgrade]]) {
      for (const foreign of [
        { host: 'rebound.example' },
        { origin: 'http://site.example' },
        { origin: 'null' },
      ]) {
        expect(await send(route, '', { ...headers, ...foreign })).toEqual({ status: 403, body: ERROR });
      }
    }
    expect((await send('GET /v1/status', '', { origin: url })).status).toBe(200);
  });

  test('under --no-auth it stays on loopback, and a caller with no token gets policy and nothing more', async () => {
    const { send, url } = await start('--no-auth', '--host', '0.0.0.0');
    const anonymously = async (route, body, headers) =>
      (await send(route, body, { authorization: '', 'content-type': 'application/json', ...headers })).status;

    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await anonymously('POST /v1/call/fx.echo')).toBe(200);
    expect(await anonymously('POST /v1/call/fx.echo', {}, { 'content-type': 'text/plain' })).toBe(415);
    expect(await anonymously('POST /v1/call/fx.write?force=true')).toBe(403);
    expect(await anonymously('POST /v1/mcp/servers', { name: 'a', command: 'sh' })).toBe(403);
    expect(await anonymously('GET /v1/tools', '', { 'toolyard-project': '/' })).toBe(403);
    expect((await send('POST /v1/call/fx.write?force=true')).status).toBe(200);
  });

  test('the owner may name the project', async () => {
    const { send } = await start();
    const project = scratchFolder();
    const { body } = await send('POST /v1/call/fx.info', {}, { 'toolyard-project': project });
    expect(jsonOf(body.data).cwd).toBe(project);
    expect((await send('GET /v1/tools', '', { 'toolyard-project': join(project, 'absent') })).status).toBe(
      400,
    );
  });
});

test("a tool's own failure is a 200; a call that never ran is an error body", async () => {
  const { send } = await start();
  expect(await send('POST /v1/call/fx.fail', { message: 'no' })).toMatchObject({
    status: 200,
    body: { success: false, tool: 'fx.fail', error: { code: 'tool_error' } },
  });
  for (const [route, body, status, code] of [
    ['POST /v1/call/fx.write', {}, 403, 'approval_required'],
    ['POST /v1/call/fx.echo?dryrun=true', {}, 400, 'invalid_arguments'],
    ['POST /v1/call/fx.absent', {}, 404, 'unknown_tool'],
    ['POST /v1/call/fx.echo', '{"a":', 400, 'invalid_json'],
    ['POST /v1/call/fx.echo', '[]', 400, 'invalid_json'],
    ['POST /v1/call/%E0%A4%A', {}, 400, 'invalid_arguments'],
    ['POST /v1/call/mcp.logs', {}, 400, 'invalid_arguments'],
    ['GET /v1/call/fx.echo', '', 405, 'method_not_allowed'],
    ['GET /v1/tools?limit=many', '', 400, 'invalid_arguments'],
    ['GET /v2', '', 404, 'unknown_route'],
    ['POST /v1/mcp/servers', { name: 'x'.repeat(1_000_000) }, 413, 'body_too_large'],
  ]) {
    expect([route, await send(route, body)]).toMatchObject([route, { status, body: { ...ERROR, code } }]);
  }
});

test('tools are searched, best first', async () => {
  const { send } = await start();
  expect((await send('GET /v1/tools?query=release&limit=1')).body.tools).toMatchObject([
    { name: 'fx.release' },
  ]);
  expect((await send('GET /v1/tools/fx.write')).body).toMatchObject({
    longName: 'mcp__fx__write',
    access: 'write',
  });
});

test('progress travels on the response of its call, and hanging up cancels the call', async () => {
  const { open, send } = await start();
  const accept = { accept: 'text/event-stream' };
  const events = await text(await open('POST /v1/call/fx.steps', { count: 2, everyMs: 0 }, accept));
  expect(events.match(/^event: \w+/gm)).toEqual(['event: progress', 'event: progress', 'event: result']);

  (await open('POST /v1/call/fx.hold', {}, accept)).destroy();
  await eventually(async () =>
    expect(jsonOf((await send('POST /v1/call/fx.info')).body.data).cancelled).toHaveLength(1),
  );
});

test('servers are managed under /v1/mcp/servers', async () => {
  const { send } = await start();
  const at = '/v1/mcp/servers';
  expect((await send(`POST ${at}`, { name: 'a', ...fixtureServer() })).status).toBe(201);
  expect((await send(`POST ${at}`, { name: 'a', command: 'x' })).status).toBe(409);
  await send(`PATCH ${at}/a`, { write: 'allow' });
  await send(`PUT ${at}/a/env/KEY`, { value: 'a-secret-value' });
  await send(`POST ${at}/a/rename`, { to: 'b' });

  expect((await send('POST /v1/call/b.write')).body.success).toBe(true);
  expect((await send(`GET ${at}/b`)).body).toMatchObject({
    state: 'running',
    entry: { env: { KEY: '${secret:mcp/a/KEY}' } },
  });
  expect((await send(`GET ${at}/b/resource?uri=note://one`)).body.contents).toMatchObject([
    { text: 'a note' },
  ]);
  await send(`DELETE ${at}/b?dryRun=true`);
  expect((await send(`GET ${at}`)).body.servers).toHaveLength(2);
  await send(`DELETE ${at}/b`);
  expect((await send(`GET ${at}/b`)).status).toBe(404);
});

test('a port that was asked for and is taken is an error', async () => {
  const holder = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void holder.close());
  await once(holder, 'listening');
  const { code, stderr } = await new Yard().run(['serve', '--port', String(holder.address().port)]);
  expect([code, stderr]).toEqual([4, expect.stringContaining('is in use')]);
});

import { join } from 'node:path';
import { Log } from '@toolyard/supervisor';
import { fixtureServer, isRunning, jsonOf, readPids, scratchFolder, textOf } from '@toolyard/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../index.js';

async function open(settings, options) {
  const client = await connect({ ...fixtureServer(settings), ...options });
  onTestFinished(() => client.close());
  return client;
}

test.each([
  ['one byte at a time', { trickle: true }],
  ['with CRLF and a byte-order mark', { crlf: true, bom: true }],
  ['after 256 KB on stderr', { stderr: `${'x'.repeat(255)}\n`, stderrTimes: 1024 }],
  ['just before the server exits', { exitAfterCall: true }],
])('a reply that comes %s is unchanged', async (_title, settings) => {
  const client = await open(settings);
  expect(jsonOf(await client.callTool('echo', { text: '🦀 é 𝄞' }))).toEqual({ text: '🦀 é 𝄞' });
});

test('log lines on stdout go to the log, with one warning', async () => {
  const log = new Log();
  const client = await open({ noise: true }, { log });
  expect(jsonOf(await client.callTool('echo', { n: 1 }))).toEqual({ n: 1 });
  expect(log.lines({ stream: 'warning' })).toHaveLength(1);
  expect(log.lines({ stream: 'stdout' }).map(({ text }) => text)).toContain('{not json');
});

test('a 20 MB result is delivered whole', async () => {
  expect(textOf(await (await open()).callTool('big', { size: 20e6 })).length).toBe(20e6);
});

test('a result over the cap fails that call, and the server lives', async () => {
  const client = await open({}, { maxMessageBytes: 10_000 });
  await expect(client.callTool('big', { size: 200_000 })).rejects.toMatchObject({
    code: 'message_too_large',
    message: expect.stringContaining('10000 bytes'),
  });
  expect(jsonOf(await client.callTool('info')).pid).toBe(client.pid);
});

test('endless bytes with no newline fail the call and end the server', async () => {
  const client = await open({}, { maxMessageBytes: 10_000 });
  await expect(client.callTool('flood')).rejects.toMatchObject({ code: 'message_too_large' });
  expect(await client.closed).toMatchObject({ code: 'message_too_large' });
  expect(isRunning(client.pid)).toBe(false);
});

test('an exit in the middle of a call gives the code and stderr', async () => {
  const client = await open();
  await expect(client.callTool('crash')).rejects.toMatchObject({
    code: 'server_exited',
    message: 'the server exited with code 3',
    details: { exitCode: 3, stderr: 'out of cheese' },
  });
});

test('a failure to start gives its cause', async () => {
  await expect(connect({ command: 'no-such-server' })).rejects.toMatchObject({
    name: 'McpError',
    code: 'command_not_found',
  });
  await expect(connect(fixtureServer({ stderr: 'no token\n', exitCode: 2 }))).rejects.toMatchObject({
    details: { exitCode: 2, stderr: 'no token' },
  });
});

test('a server that never answers is given up on, and ended', async () => {
  const folder = scratchFolder();
  const pidFile = join(folder, 'pids');
  const launch = fixtureServer({ pidFile, waitForFile: join(folder, 'never') });
  await expect(connect({ ...launch, startTimeoutMs: 1000 })).rejects.toMatchObject({ code: 'start_timeout' });
  expect(readPids(pidFile).filter(isRunning)).toEqual([]);
});

test('closing ends a child that ignores EOF and SIGTERM', async () => {
  const pidFile = join(scratchFolder(), 'pids');
  const client = await open(
    { pidFile, stubbornChild: true },
    { stop: { stdinGraceMs: 50, termGraceMs: 50 } },
  );
  expect(readPids(pidFile).filter(isRunning)).toHaveLength(2);
  await client.close();
  expect(readPids(pidFile).filter(isRunning)).toEqual([]);
  await expect(client.ping()).rejects.toMatchObject({ code: 'connection_closed' });
});

test('the server gets the base environment and its own variables, and no others', async () => {
  vi.stubEnv('MY_TOKEN', 'private');
  const { env } = jsonOf(await (await open({}, { env: { OWN: '1' } })).callTool('info'));
  expect(env).toMatchObject({ OWN: '1', PATH: process.env.PATH });
  expect(env.MY_TOKEN).toBeUndefined();
});

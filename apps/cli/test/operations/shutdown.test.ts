import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { eventually, fixtureServer, scratchFolder, writeFiles, Yard } from '@toolyard/testkit';
import { officialOverHttp, officialOverStdio } from '@toolyard/testkit/clients';
import { expect, test } from 'vitest';
import { readLog, startDaemon } from './daemon.js';

const PATIENT = ['--shutdown-timeout-ms', '600000'];
const STREAM = { accept: 'text/event-stream' };

type Daemon = Awaited<ReturnType<typeof startDaemon>>;

const untilStopping = ({ send }: Daemon) =>
  eventually(async () => expect((await send('GET /v1/health')).status).toBe(503));

test.each(['SIGTERM', 'stop'])(
  'after %s, calls in flight finish whole and new ones are refused',
  async (how) => {
    const folder = scratchFolder();
    const yard = new Yard({ fx: fixtureServer({ waitForFile: join(folder, 'go') }) });
    const daemon = await startDaemon(PATIENT, yard);
    const clients = await Promise.all([officialOverHttp(daemon), officialOverStdio(yard)]);
    const big = { name: 'mcp__fx__big', arguments: { size: 2_000_000 } };
    const results = [
      daemon.send('POST /v1/call/fx.big', big.arguments).then(({ body }) => body.data),
      ...clients.map((client) => client.callTool(big)),
    ];
    await eventually(async () => expect((await daemon.send('GET /metrics')).body).toContain('in_flight 3\n'));

    const stopped = how === 'stop' ? yard.run(['stop']) : daemon.child.kill();
    await untilStopping(daemon);
    expect(await daemon.send('POST /v1/call/fx.echo')).toMatchObject({
      status: 503,
      headers: { 'retry-after': '1' },
      body: { code: 'daemon_stopping' },
    });
    expect(await clients[1].callTool(big)).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining('is stopping') }],
    });

    writeFiles(folder, { go: '' });
    for (const result of await Promise.all(results)) expect(result.content[0].text.length).toBe(2_000_000);
    await stopped;
    expect((await daemon.exited).code).toBe(0);
  },
);

test('a call that outlasts the wait is cut off, and the log says so', async () => {
  const daemon = await startDaemon(['--shutdown-timeout-ms', '50']);
  const held = text(await daemon.open('POST /v1/call/fx.hold', {}, STREAM)).catch(() => '');
  daemon.child.kill();
  expect((await daemon.exited).code).toBe(0);
  expect(await held).not.toContain('"success":true');
  expect(readLog(daemon.yard)).toContainEqual(expect.objectContaining({ level: 'warn', calls: 1 }));
  expect(existsSync(join(daemon.yard.home, 'run', 'daemon.sock'))).toBe(false);
});

test.each([
  ['a signal', 130],
  ['stop', 0],
])('a signal after %s does not wait', async (first, code) => {
  const daemon = await startDaemon(PATIENT);
  (await daemon.open('POST /v1/call/fx.hold', {}, STREAM)).on('error', () => {});
  const stopped = first === 'stop' ? daemon.yard.run(['stop']) : daemon.child.kill();
  await untilStopping(daemon);
  daemon.child.kill();
  expect((await daemon.exited).code).toBe(code);
  await stopped;
});

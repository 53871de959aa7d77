import { existsSync, mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, writeFiles } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { newYard, parseLines, readLog, startDaemon } from './daemon.js';

const DEBUG = ['--log-level', 'debug'];

test('the log is JSON lines, the same on stderr on request, with no secret and no endless line', async () => {
  const { yard, send, token, child, exited } = await startDaemon([...DEBUG, '--log-format', 'json']);
  await send('POST /v1/call/fx.echo');
  await send(`POST /v1/call/fx.${token}${'x'.repeat(10_000)}`);
  child.kill();
  const { stderr } = await exited;

  const entries = readLog(yard);
  expect(entries).toMatchObject([
    { level: 'info', message: 'Started', pid: child.pid, time: expect.stringMatching(/^\d{4}-.*Z$/) },
    { level: 'debug', message: 'Call', tool: 'fx.echo', outcome: 'success', decision: 'allow' },
    { code: 'unknown_tool', tool: expect.stringMatching(/^fx\.\[redacted\]x{1,8000}…$/) },
    { message: 'Stopping' },
    { message: 'Stopped' },
  ]);
  expect(parseLines(stderr)).toEqual(entries);
});

test('the level can be set in config.json, and a full log is rotated', async () => {
  const yard = newYard();
  writeFiles(yard.home, {
    'config.json': { server: { logLevel: 'warn' } },
    'logs/daemon.log': '{}\n'.repeat(350_000),
  });
  const { child, exited } = await startDaemon(['--no-auth', '--host', '0.0.0.0'], yard);
  child.kill();
  await exited;
  expect(readLog(yard)).toMatchObject([
    { level: 'warn', message: expect.stringContaining('127.0.0.1 only') },
  ]);
  expect(statSync(join(yard.home, 'logs', 'daemon.log.1')).size).toBe(1_050_000);
});

test.runIf(existsSync('/dev/full'))(
  'a full disk stops nothing, and the lines are written once there is room',
  async () => {
    const yard = newYard();
    const file = join(yard.home, 'logs', 'daemon.log');
    mkdirSync(join(yard.home, 'logs'));
    symlinkSync('/dev/full', file);
    const { send } = await startDaemon(DEBUG, yard);
    expect((await send('POST /v1/call/fx.echo')).body.success).toBe(true);

    rmSync(file);
    await send('POST /v1/call/fx.echo');
    await eventually(() =>
      expect(readLog(yard).map(({ message }) => message)).toEqual(['Started', 'Call', 'Call']),
    );
  },
);

test('with no folder for logs and nobody reading stderr, it serves and stops cleanly', async () => {
  const yard = newYard();
  writeFiles(yard.home, { logs: 'a file in the way' });
  const { send, child, exited } = await startDaemon([...DEBUG, '--log-format', 'json'], yard);
  child.stderr?.destroy();
  for (const _ of [1, 2]) expect((await send('POST /v1/call/fx.echo')).body.success).toBe(true);
  child.kill();
  expect((await exited).code).toBe(0);
});

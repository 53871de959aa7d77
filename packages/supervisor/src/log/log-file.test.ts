import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, finished, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { startOwner } from '../../test/programs.js';
import { LogFile } from './log-file.js';

const line = (text: unknown) => ({ time: '2026-01-01T00:00:00.000Z', stream: 'stdout', text: String(text) });
const numbered = (from: number, count: number) => Array.from({ length: count }, (_, i) => line(from + i));

test('lines reach a private file in a new folder without a flush', async () => {
  const path = join(scratchFolder(), 'a/b/log');
  new LogFile(path).append(line('x'));
  await eventually(() => expect(readFileSync(path, 'utf8')).toBe(`${JSON.stringify(line('x'))}\n`));
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('a read spans the rotation and what is pending', async () => {
  const folder = scratchFolder();
  const file = new LogFile(join(folder, 'log'), { maxBytes: 700 });
  for (const each of numbered(0, 42)) {
    await file.flush();
    file.append(each);
  }
  expect(await file.read({ limit: 12 })).toEqual(numbered(30, 12));
  await file.flush();
  expect(readdirSync(folder)).toEqual(['log', 'log.1']);
  expect(statSync(join(folder, 'log.1')).size).toBeLessThanOrEqual(700);
});

test('torn and foreign lines are skipped, and do not swallow the next', async () => {
  const file = new LogFile(join(scratchFolder({ log: 'null\n{"text":1}\n{"time":"20' }), 'log'));
  file.append(line('whole'));
  await file.flush();
  expect(await file.read()).toEqual([line('whole')]);
});

test('while writes fail the newest lines wait, and are written later', async () => {
  const obstacle = join(scratchFolder({ obstacle: '' }), 'obstacle');
  const file = new LogFile(join(obstacle, 'log'), { maxBytes: 700 });
  for (const each of numbered(0, 1000)) file.append(each);
  await file.flush();
  expect(await file.read()).toEqual(numbered(990, 10));

  rmSync(obstacle);
  await file.flush();
  expect(await new LogFile(file.path).read()).toEqual(numbered(990, 10));
});

test('several processes lose no line, even across a rotation', async () => {
  const folder = scratchFolder();
  const source = `
    const file = new supervisor.LogFile('log', { maxBytes: 12_000 });
    for (let i = 0; i < 100; i++) {
      file.append({ time: '', stream: '', text: process.pid + ' ' + i });
      await file.flush();
    }`;
  await Promise.all([1, 2, 3, 4].map(() => finished(startOwner(source, folder))));
  const lines = await new LogFile(join(folder, 'log')).read();
  expect(new Set(lines.map(({ text }) => text)).size).toBe(400);
  expect(readdirSync(folder)).toEqual(['log', 'log.1']);
});

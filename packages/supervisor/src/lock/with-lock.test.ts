import { once } from 'node:events';
import { readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { finished, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { startOwner } from '../../test/programs.js';
import { thisProcess } from '../process/identity.js';
import { withLock } from './with-lock.js';

const tryOnce = (folder: string) => withLock(join(folder, 'lock'), () => 'taken', { timeoutMs: 0 });
const reusedPid = () => ({ ...thisProcess(), startTime: 'earlier' });

async function startHolder(folder: string) {
  const source = `await supervisor.withLock('lock', () => new Promise(() => {
    console.log('held');
    process.stdin.resume();
  }));`;
  const holder = startOwner(source, folder);
  await once(holder.stdout, 'data');
  return holder;
}

test('callers in one process go one at a time, in order, and leave no file', async () => {
  const folder = scratchFolder();
  const events: number[] = [];
  const take = (id: number) =>
    withLock(join(folder, 'new/lock'), async () => {
      events.push(id);
      await new Promise(setImmediate);
      events.push(id);
      return id;
    });
  expect(await Promise.all([1, 2, 3].map(take))).toEqual([1, 2, 3]);
  expect(events).toEqual([1, 1, 2, 2, 3, 3]);
  expect(readdirSync(join(folder, 'new'))).toEqual([]);
});

test('work that throws releases the lock', async () => {
  const folder = scratchFolder();
  await expect(withLock(join(folder, 'lock'), () => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  expect(await tryOnce(folder)).toBe('taken');
});

test('a wait ends on a timeout that names the holder, or on an abort', async () => {
  const folder = scratchFolder();
  const holder = await startHolder(folder);
  const message = expect.stringContaining(`process ${holder.pid}`);
  const controller = new AbortController();
  const waiting = withLock(join(folder, 'lock'), () => {}, {
    signal: controller.signal,
    timeoutMs: Infinity,
  });
  await expect(tryOnce(folder)).rejects.toMatchObject({ code: 'lock_timeout', message });
  controller.abort(new Error('enough'));
  await expect(waiting).rejects.toThrow('enough');
});

test('the lock of a killed holder is taken at once', async () => {
  const folder = scratchFolder();
  const holder = await startHolder(folder);
  holder.kill('SIGKILL');
  await once(holder, 'exit');
  expect(await tryOnce(folder)).toBe('taken');
});

test('neither a reused pid nor a contender that died while breaking the lock blocks it', async () => {
  const folder = scratchFolder({ lock: reusedPid(), 'lock.break': reusedPid() });
  expect(await tryOnce(folder)).toBe('taken');
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['an empty lock file', ''],
  ['a lock from another container', { pid: 1, scope: 'elsewhere' }],
])('%s is respected until it is old', async (_, lock) => {
  const folder = scratchFolder({ lock });
  await expect(tryOnce(folder)).rejects.toMatchObject({ code: 'lock_timeout' });
  utimesSync(join(folder, 'lock'), 0, 0);
  expect(await tryOnce(folder)).toBe('taken');
});

test('a path that cannot hold a lock fails with its cause', async () => {
  const failure = { code: 'lock_failed', cause: { code: 'EISDIR' } };
  await expect(tryOnce(scratchFolder({ 'lock/file': '' }))).rejects.toMatchObject(failure);
});

test('ten processes that keep finding a stale lock never hold it together', async () => {
  const folder = scratchFolder({ count: '0', lock: reusedPid() });
  // Each turn ends as if its holder had died, so that every one of the next begins by breaking the lock.
  const source = `
    import * as fs from 'node:fs/promises';
    for (let turn = 0; turn < 30; turn++) {
      await supervisor.withLock('lock', async () => {
        await fs.writeFile('count', String(Number(await fs.readFile('count', 'utf8')) + 1));
        await fs.writeFile('dead', JSON.stringify({ ...${JSON.stringify(reusedPid())}, nonce: Math.random() }));
        await fs.rename('dead', 'lock');
      });
    }`;
  const results = await Promise.all(Array.from({ length: 10 }, () => finished(startOwner(source, folder))));
  expect(results).toEqual(Array(10).fill({ code: 0, stdout: '', stderr: '' }));
  expect(readFileSync(join(folder, 'count'), 'utf8')).toBe('300');
});

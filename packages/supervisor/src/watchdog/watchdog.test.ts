import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { eventually, finished, isRunning, run } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { printedPid, STUBBORN, start, startOwner } from '../../test/programs.js';
import { nodeWatchdog, shellWatchdog, WATCHDOG_NAME } from './programs.js';

async function watchdogsOf(owner: number): Promise<number[]> {
  const { stdout } = await run('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args=']);
  const rows = stdout.split('\n').map((row) => row.trim().split(/\s+/));
  return rows
    .filter((row) => Number(row[1]) === owner && row.at(-1) === WATCHDOG_NAME)
    .map(([pid]) => Number(pid));
}

async function startOwnerOfStubborn() {
  const owner = startOwner(`
    const log = new supervisor.Log({ onLine: (line) => console.log(line.text) });
    await supervisor.startProcess({ ...${JSON.stringify(STUBBORN)}, log });
    process.stdin.on('data', () => process.exit());`);
  const grandchild = Number(String(await once(owner.stdout, 'data')));
  const watchdogs = await watchdogsOf(owner.pid);
  expect(isRunning(grandchild)).toBe(true);
  expect(watchdogs).toHaveLength(1);
  return { owner, grandchild, watchdog: Number(watchdogs[0]) };
}

const untilGone = (...pids: number[]) => eventually(() => expect(pids.filter(isRunning)).toEqual([]));

test.each<[string, (owner: ReturnType<typeof startOwner>) => unknown]>([
  ['is killed', (owner) => owner.kill('SIGKILL')],
  ['is killed with its group', (owner) => process.kill(-owner.pid, 'SIGKILL')],
  ['gets Ctrl-C', (owner) => process.kill(-owner.pid, 'SIGINT')],
  ['exits without a stop', (owner) => owner.stdin.write('\n')],
])('nothing is left when the owner %s', async (_, end) => {
  const { owner, grandchild, watchdog } = await startOwnerOfStubborn();
  end(owner);
  await untilGone(grandchild, watchdog);
});

test('a watchdog that dies is replaced by one that knows the groups', async () => {
  const { owner, grandchild, watchdog } = await startOwnerOfStubborn();
  process.kill(watchdog, 'SIGKILL');
  await untilGone(watchdog);
  await eventually(async () => expect(await watchdogsOf(owner.pid)).toHaveLength(1));
  // By way of the owner's event loop, which has briefed the new watchdog before it reads this.
  owner.stdin.write('\n');
  await untilGone(grandchild);
});

test('one watchdog serves all processes, and goes with the last', async () => {
  const [first, second] = await Promise.all([start({ command: 'cat' }), start({ command: 'cat' })]);
  await first.stop();
  expect(await watchdogsOf(process.pid)).toHaveLength(1);
  await second.stop();
  expect(await watchdogsOf(process.pid)).toEqual([]);
});

test('an owner exits by itself once its child has', async () => {
  const owner = startOwner(`await supervisor.startProcess({ command: 'true' });`);
  expect(await finished(owner)).toEqual({ code: 0, stdout: '', stderr: '' });
});

test.each([
  ['sh', shellWatchdog()],
  ['Node', nodeWatchdog()],
])('the %s watchdog ends only the groups on its last complete line', async (_, { file, args, env }) => {
  // An endless grace leaves the SIGKILL to the watchdog under test.
  const listed = await start({ ...STUBBORN, stop: { termGraceMs: Infinity } });
  const spared = await start({ command: 'sleep 300' });
  const grandchild = await printedPid(listed.log);
  const helper = spawn(file, args, { env });
  helper.stdin.end(`${spared.pid}\n${listed.pid}\n${spared.pid}`);
  await finished(helper);
  await untilGone(grandchild);
  expect(isRunning(spared.pid)).toBe(true);
});

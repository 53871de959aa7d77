import { text } from 'node:stream/consumers';
import { eventually, isRunning } from '@toolyard/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { node, printedPid, STUBBORN, shell, start, texts } from '../../test/programs.js';
import { Log } from '../log/log.js';
import { describeExit } from './exit.js';

/** With this grace, a test ends only if the stop does not wait it out. */
const FOREVER = Infinity;

test('a program that ends at EOF gets no signal', async () => {
  const child = await start({ command: 'cat', stop: { stdinGraceMs: FOREVER, termGraceMs: FOREVER } });
  expect(describeExit(await child.stop())).toBe('exited with code 0');
});

test('a program that ignores EOF gets SIGTERM, and every stop gives the same exit', async () => {
  const child = await start({ command: 'sleep 300' });
  const exits = await Promise.all([child.stop({ stdinGraceMs: 0, termGraceMs: FOREVER }), child.stop()]);
  expect([...exits, await child.stop()].map(describeExit)).toEqual(Array(3).fill('was killed by SIGTERM'));
});

test('a suspended program is woken to handle SIGTERM', async () => {
  const child = await start(shell('trap "exit 7" TERM; echo $$; while :; do sleep 0.05; done'));
  process.kill(await printedPid(child.log), 'SIGSTOP');
  expect(await child.stop({ stdinGraceMs: 0, termGraceMs: FOREVER })).toMatchObject({ code: 7 });
});

test("a wrapper's child that ignores EOF and SIGTERM is killed", async () => {
  const child = await start(STUBBORN);
  const grandchild = await printedPid(child.log);
  await child.stop({ stdinGraceMs: 10, termGraceMs: 50 });
  expect([child.pid, grandchild].filter(isRunning)).toEqual([]);
});

test('what a program leaves behind is ended without a stop', async () => {
  const child = await start(shell('sleep 300 & echo $!; exit 3'));
  expect(await child.exited).toEqual({ code: 3, signal: null });
  const leftover = await printedPid(child.log);
  await eventually(() => expect(isRunning(leftover)).toBe(false));
});

test.runIf(process.platform === 'linux')(
  'an outsider with a zombie and the pipes holds nothing up',
  async () => {
    // It leaves a child in the group, moves to a session of its own and never reaps that child.
    const outsider = `true & exec setsid sh -c 'echo $$; exec sleep 300'`;
    const child = await start({ command: 'sh', args: ['-c', '(eval "$0") & cat; printf bye', outsider] });
    const pid = await printedPid(child.log);
    onTestFinished(() => void process.kill(pid, 'SIGKILL'));

    expect(await child.stop({ stdinGraceMs: FOREVER, termGraceMs: FOREVER })).toMatchObject({ code: 0 });
    expect(texts(child.log).at(-1)).toBe('bye');
    expect(child.stdout.destroyed).toBe(true);
  },
);

test('the log has the last words when the exit is reported', async () => {
  const child = await start(shell('yes noise | head -n 100000 >&2; printf "last words" >&2; exit 1'));
  await child.exited;
  expect(child.log.lines({ limit: 1 })).toMatchObject([{ stream: 'stderr', text: 'last words' }]);
});

test('a burst of output is logged whole and in order', async () => {
  const child = await start({ command: 'seq 50000', log: new Log({ maxBytes: Infinity }) });
  await child.exited;
  expect(texts(child.log)).toEqual(Array.from({ length: 50_000 }, (_, index) => String(index + 1)));
});

test('a program that prints without end can be stopped', async () => {
  const child = await start({ command: 'yes' });
  await eventually(() => expect(texts(child.log)).toContain('y'));
  expect(await child.stop({ stdinGraceMs: 0 })).toMatchObject({ signal: 'SIGTERM' });
});

test('piped stdout goes to the caller whole, and stderr to the log', async () => {
  const source = 'console.error("note"); process.stdout.write("x".repeat(5e6))';
  const child = await start({ ...node(source), stdout: 'pipe' });
  expect(await text(child.stdout)).toHaveLength(5e6);
  await child.exited;
  expect(texts(child.log)).toEqual(['note']);
});

test('a reader that comes back after the stop still gets its output', async () => {
  const child = await start({ ...shell('head -c 100000 /dev/zero'), stdout: 'pipe' });
  const chunks = child.stdout[Symbol.asyncIterator]();
  let bytes = (await chunks.next()).value.length;
  await child.exited;
  await child.stop();
  for await (const chunk of chunks) bytes += chunk.length;
  expect(bytes).toBe(100_000);
});

test('writing to a closed stdin does not crash the owner', async () => {
  const child = await start(shell('exec <&-; echo $$; exec sleep 300'));
  await printedPid(child.log);
  expect(await new Promise((resolve) => child.stdin.write('x', resolve))).toMatchObject({ code: 'EPIPE' });
});

import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, isRunning, scratchFolder } from '@toolyard/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { printedPid, shell, texts } from '../../test/programs.js';
import type { SupervisedState } from './state.js';
import { type SuperviseOptions, supervise } from './supervise.js';

function observe(options: SuperviseOptions) {
  const states: SupervisedState[] = [];
  const onStateChange = (state: SupervisedState) => states.push(state);
  const service = supervise({
    backoff: { initialMs: 1 },
    stop: { stdinGraceMs: 0 },
    onStateChange,
    ...options,
  });
  onTestFinished(async () => void (await service.stop()));
  return {
    service,
    history: () => states.map((state) => state.status).join(' '),
    delays: () => states.flatMap((state) => (state.status === 'waiting' ? [state.delayMs] : [])),
  };
}

test('a program that keeps failing is restarted with back-off, then given up on', async () => {
  const { service, delays } = observe({ ...shell('echo run; exit 3'), maxRestarts: 3 });
  expect(await service.finished).toMatchObject({ status: 'failed', error: { code: 'gave_up' } });
  expect(delays()).toEqual([1, 2, 4]);
  expect(texts(service.log)).toEqual(['run', 'run', 'run', 'run']);
});

test.each([
  ['on-failure', 0, 'starting running exited'],
  ['never', 1, 'starting running exited'],
  ['always', 0, 'starting running waiting starting running failed'],
] as const)('under %s, exit code %i leads to: %s', async (restart, code, expected) => {
  const { service, history } = observe({ ...shell(`exit ${code}`), restart, maxRestarts: 1 });
  await service.finished;
  await service.stop();
  expect(history()).toBe(expected);
});

test('a stable run resets the count and the delay', async () => {
  const { delays } = observe({ command: 'false', maxRestarts: 1, stableAfterMs: 0 });
  await eventually(() => expect(delays().slice(0, 3)).toEqual([1, 1, 1]));
});

test('a program that has never started fails at once', async () => {
  const { service, history } = observe({ command: 'no-such-program' });
  expect(await service.finished).toMatchObject({ error: { code: 'command_not_found' } });
  expect(history()).toBe('starting failed');
});

test('a program that goes missing between runs is tried again', async () => {
  const command = join(scratchFolder({ once: '#!/bin/sh\nrm "$0"; exit 1' }), 'once');
  chmodSync(command, 0o755);
  const { service, history } = observe({ command, maxRestarts: 2 });
  await service.finished;
  expect(history()).toBe('starting running waiting starting waiting starting failed');
});

test('the last run is wholly gone before the next starts', async () => {
  const alive: boolean[] = [];
  const service = supervise({
    ...shell('trap "" TERM; sleep 300 >&- 2>&- & echo $!; exit 1'),
    stop: { termGraceMs: 100 },
    maxRestarts: 1,
    onStateChange: ({ status }) =>
      status === 'waiting' && alive.push(isRunning(Number(texts(service.log)[0]))),
  });
  await service.finished;
  expect(alive).toEqual([false]);
});

test('a stop ends a running program', async () => {
  const { service, history } = observe(shell('echo $$; exec sleep 300'));
  const pid = await printedPid(service.log);
  await Promise.all([service.stop(), service.stop()]);
  expect([history(), isRunning(pid)]).toEqual(['starting running stopping stopped', false]);
});

test('a stop during the start is not lost', async () => {
  const { service, history } = observe({ command: 'sleep 300' });
  await service.stop();
  expect(history()).toBe('starting stopping stopped');
});

test('a stop cancels a pending restart', async () => {
  const { service, history } = observe({ command: 'false', backoff: { initialMs: 1e9, maxMs: 1e9 } });
  await eventually(() => expect(service.state.status).toBe('waiting'));
  await service.stop();
  expect(history()).toBe('starting running waiting stopping stopped');
});

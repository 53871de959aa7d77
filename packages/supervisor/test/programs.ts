import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { eventually } from '@toolyard/testkit';
import { expect, onTestFinished } from 'vitest';
import { type Log, type ManagedProcess, type ProcessOptions, startProcess } from '../src/index.js';

const BUILT_PACKAGE = new URL('../dist/index.js', import.meta.url).href;

/** A wrapper whose child ignores both EOF and SIGTERM, and prints its pid once it does. */
export const STUBBORN = {
  command: 'sh',
  args: ['-c', `sh -c 'trap "" TERM; echo $$; exec sleep 300'; true`],
};

export const shell = (source: string) => ({ command: 'sh', args: ['-c', source] });
export const node = (source: string) => ({ command: process.execPath, args: ['-e', source] });
export const texts = (log: Log) => log.lines().map((line) => line.text);

/** Starts a process that is stopped when the test ends. */
export async function start(options: ProcessOptions): Promise<ManagedProcess> {
  const child = await startProcess(options);
  onTestFinished(async () => void (await child.stop({ stdinGraceMs: 0, termGraceMs: 0 })));
  return child;
}

/** The pid that a program prints as its first line. */
export function printedPid(log: Log): Promise<number> {
  return eventually(() => {
    const [pid] = texts(log);
    expect(pid).toMatch(/^\d+$/);
    return Number(pid);
  });
}

/** Runs `source` in another process and group, with the built package in scope as `supervisor`. */
export function startOwner(source: string, cwd?: string): ChildProcessWithoutNullStreams & { pid: number } {
  const module = `import * as supervisor from '${BUILT_PACKAGE}';\n${source}`;
  const owner = spawn(process.execPath, ['--input-type=module', '-e', module], { cwd, detached: true });
  onTestFinished(() => void owner.kill('SIGKILL'));
  if (owner.pid === undefined) throw new Error('could not start the owner');
  return Object.assign(owner, { pid: owner.pid });
}

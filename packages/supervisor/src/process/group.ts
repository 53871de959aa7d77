import { execFile } from 'node:child_process';
import { systemProgram } from '../command/windows.js';
import { poll, within } from '../wait.js';
import { currentSnapshot } from './snapshot.js';
import { readEntry } from './table.js';

/** SIGKILL cannot be refused, but a process that is stuck in the kernel may never act on it. */
export const KILL_WAIT_MS = 5000;

/** Ends every process in a group: SIGTERM, then SIGKILL for those that outlast `graceMs`. */
export async function endGroup(group: number, graceMs: number): Promise<void> {
  if (!signalGroup(group, 'SIGTERM')) return;
  // A suspended process acts on SIGTERM only once it runs again.
  signalGroup(group, 'SIGCONT');
  await untilEmpty(group, graceMs);
  // Sent even if only zombies seem to be left, since a process forked during the last look would be missed.
  if (signalGroup(group, 'SIGKILL')) await untilEmpty(group, KILL_WAIT_MS);
}

/** Ends a process and its descendants on Windows, which has no groups and no signal that asks politely. */
export function endWindowsTree(pid: number): Promise<void> {
  const finished = new Promise((resolve) => {
    execFile(
      systemProgram('taskkill.exe'),
      ['/T', '/F', '/PID', String(pid)],
      { windowsHide: true },
      resolve,
    );
  });
  return within(KILL_WAIT_MS, finished);
}

/** Zombies take signals too, and in a container nothing may ever reap them, so Linux gets a closer look. */
async function untilEmpty(group: number, ms: number): Promise<void> {
  const isMember = (pid: number) => {
    const entry = readEntry(pid);
    return entry?.group === group && !entry.zombie;
  };
  // While one known member lives, there is no need to read the whole process table.
  let survivor: number | undefined = group;
  await poll(ms, () => {
    if (!signalGroup(group, 0)) return true;
    if (survivor !== undefined && isMember(survivor)) return false;
    if (process.platform !== 'linux') return false;
    survivor = currentSnapshot()
      .tree(group)
      .findLast((member) => member.group === group)?.pid;
    return survivor === undefined;
  });
}

/** Says whether any process took the signal. */
function signalGroup(group: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(-group, signal);
  } catch {
    return false;
  }
}

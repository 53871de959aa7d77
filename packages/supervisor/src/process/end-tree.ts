import { SupervisorError, systemCode } from '../error.js';
import { poll } from '../wait.js';
import { endGroup, endWindowsTree, KILL_WAIT_MS } from './group.js';
import { checkIdentity, type Identity, identify } from './identity.js';
import { currentSnapshot } from './snapshot.js';

/**
 * Ends a process, the group that it leads and their descendants: SIGTERM, then SIGKILL after `graceMs`. The
 * group that it merely belongs to, which may be a user's shell's, is left alone, and so is this process.
 */
export async function endTree(root: number, graceMs: number): Promise<void> {
  checkPermitted(root);
  if (process.platform === 'win32') return endWindowsTree(root);
  const members = currentSnapshot().tree(root);
  const includesUs = members.some(({ pid }) => pid === process.pid);
  const loose = includesUs
    ? members.filter(({ pid }) => pid === root)
    : members.filter(({ group }) => group !== root);
  await Promise.all([
    includesUs || endGroup(root, graceMs),
    endEach(
      loose.map(({ pid }) => identify(pid)),
      graceMs,
    ),
  ]);
}

async function endEach(processes: Identity[], graceMs: number): Promise<void> {
  const living = () => processes.filter((one) => checkIdentity(one) === 'alive');
  for (const [signal, ms] of [
    ['SIGTERM', graceMs],
    ['SIGKILL', KILL_WAIT_MS],
  ] as const) {
    for (const { pid } of living()) send(pid, signal);
    await poll(ms, () => living().length === 0);
  }
}

/** Throws unless this process may signal that one. */
export function checkPermitted(pid: number): void {
  if (send(pid, 0) !== 'EPERM') return;
  throw new SupervisorError('not_permitted', `process ${pid} belongs to another user`, {
    hint: 'End it as that user.',
  });
}

function send(pid: number, signal: NodeJS.Signals | 0): string | undefined {
  try {
    return void process.kill(pid, signal);
  } catch (error) {
    return systemCode(error);
  }
}

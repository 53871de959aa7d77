import { readFileSync } from 'node:fs';
import { type Member, Snapshot } from './snapshot.js';

/** What a process and all that it has started are using. */
export interface Usage {
  processes: number;
  /** Processor time so far. The difference between two readings gives the load. */
  cpuMs: number;
  rssBytes: number;
}

/** Reads the tree of each process in one pass. One that has gone has no processes. Windows gives nothing. */
export function measureTrees(roots: readonly number[]): Usage[] {
  const snapshot = new Snapshot();
  return roots.map((root) => {
    const members = snapshot.tree(root);
    const sum = (of: (member: Member) => number) => members.reduce((total, one) => total + of(one), 0);
    return { processes: members.length, cpuMs: sum(({ cpuMs }) => cpuMs), rssBytes: sum(residentBytes) };
  });
}

function residentBytes({ pid, rssBytes }: Member): number {
  try {
    // Unlike the figure in `stat`, this one does not depend on the size of a page.
    return (
      rssBytes ?? Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) * 1024
    );
  } catch {
    return 0;
  }
}

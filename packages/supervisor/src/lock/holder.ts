import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { isAlive, startTimeOf } from '../process/table.js';

/** Who holds a lock. */
export interface Holder {
  pid: number;
  /** Where `pid` means something: one boot and pid namespace on Linux, one host elsewhere. */
  scope: string;
  startTime: string | undefined;
}

let self: Holder | undefined;

/** This process, as a holder. */
export function thisHolder(): Holder {
  self ??= { pid: process.pid, scope: readScope(), startTime: startTimeOf(process.pid) };
  return self;
}

/** The holder that a lock file names, unless the file is incomplete or not ours. */
export function parseHolder(text: string): Holder | undefined {
  try {
    const { pid, scope, startTime }: Record<string, unknown> = JSON.parse(text);
    if (typeof pid !== 'number' || !Number.isInteger(pid) || pid < 1 || typeof scope !== 'string') return;
    return { pid, scope, startTime: typeof startTime === 'string' ? startTime : undefined };
  } catch {
    return undefined;
  }
}

/** Whether a holder still runs. It is `unknown` in another container, or with no start time to compare. */
export function checkHolder(holder: Holder): 'alive' | 'dead' | 'unknown' {
  if (holder.scope !== thisHolder().scope) return 'unknown';
  if (!isAlive(holder.pid)) return 'dead';
  const startTime = startTimeOf(holder.pid);
  if (startTime === undefined || holder.startTime === undefined) return 'unknown';
  return startTime === holder.startTime ? 'alive' : 'dead';
}

function readScope(): string {
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return `${boot} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

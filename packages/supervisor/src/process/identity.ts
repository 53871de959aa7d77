import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { isAlive, startTimeOf } from './table.js';

/** What tells a process from a later one with the same id. It is plain data, to be stored. */
export interface Identity {
  pid: number;
  /** Where `pid` means something: one boot and pid namespace on Linux, one host elsewhere. */
  scope: string;
  startTime: string | undefined;
}

let self: Identity | undefined;

export function thisProcess(): Identity {
  self ??= { pid: process.pid, scope: readScope(), startTime: startTimeOf(process.pid) };
  return self;
}

/** The identity of a process that is running now. */
export function identify(pid: number): Identity {
  return { pid, scope: thisProcess().scope, startTime: startTimeOf(pid) };
}

/** The identity in a JSON text, unless that is incomplete or not ours. */
export function parseIdentity(text: string): Identity | undefined {
  try {
    const { pid, scope, startTime }: Record<string, unknown> = JSON.parse(text);
    if (typeof pid !== 'number' || !Number.isInteger(pid) || pid < 1 || typeof scope !== 'string') return;
    return { pid, scope, startTime: typeof startTime === 'string' ? startTime : undefined };
  } catch {
    return undefined;
  }
}

/** Whether a process still runs. It is `unknown` in another container, or with no start time to compare. */
export function checkIdentity(known: Identity): 'alive' | 'dead' | 'unknown' {
  if (known.scope !== thisProcess().scope) return 'unknown';
  if (!isAlive(known.pid)) return 'dead';
  const startTime = startTimeOf(known.pid);
  if (startTime === undefined || known.startTime === undefined) return 'unknown';
  return startTime === known.startTime ? 'alive' : 'dead';
}

function readScope(): string {
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
    return `${boot} ${readlinkSync('/proc/self/ns/pid')}`;
  } catch {
    return hostname();
  }
}

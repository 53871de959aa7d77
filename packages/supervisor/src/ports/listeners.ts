import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { systemProgram } from '../command/windows.js';
import { listPids } from '../process/table.js';

/** A TCP port that something listens on. The process is unknown if it is another user's. */
export interface Listener {
  port: number;
  pid: number | null;
  /** The program and its arguments, or only its name where the system gives no more. */
  argv: string[];
  cwd: string | null;
}

/** Who listens on which port, or on `port` alone. Of processes that share a socket, the oldest is given. */
export async function listListeners(port?: number): Promise<Listener[]> {
  const isWanted = (one: { port: number }) => port === undefined || one.port === port;
  const pids = listPids();
  const found = pids
    ? fromProc(pids, isWanted)
    : process.platform === 'win32'
      ? parseNetstat(await outputOf(systemProgram('netstat.exe'), ['-ano']))
      : parseLsof(await outputOf('lsof', ['-nP', '-iTCP', '-sTCP:LISTEN', '-Fpcn']));
  const distinct = new Map(found.filter(isWanted).map((one) => [`${one.port} ${one.pid}`, one]));
  return [...distinct.values()].sort((a, b) => a.port - b.port);
}

function fromProc(pids: number[], isWanted: (socket: { port: number }) => boolean): Listener[] {
  const sockets = ['tcp', 'tcp6']
    .flatMap((table) => (attempt(() => readFileSync(`/proc/net/${table}`, 'latin1')) ?? '').split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A')
    .map((fields) => ({
      port: Number.parseInt(fields[1]?.split(':')[1] ?? '', 16),
      link: `socket:[${fields[9]}]`,
    }))
    .filter(isWanted);
  const unclaimed = new Set(sockets.map(({ link }) => link));
  const owners = new Map<string, number>();
  for (const pid of pids) {
    if (unclaimed.size === 0) break;
    for (const descriptor of attempt(() => readdirSync(`/proc/${pid}/fd`)) ?? []) {
      const link = attempt(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`)) ?? '';
      if (unclaimed.delete(link)) owners.set(link, pid);
    }
  }
  return sockets.map(({ port, link }) => {
    const pid = owners.get(link) ?? null;
    const argv =
      attempt(() => readFileSync(`/proc/${pid}/cmdline`, 'utf8').replace(/\0+$/, '').split('\0')) ?? [];
    return { port, pid, argv, cwd: attempt(() => readlinkSync(`/proc/${pid}/cwd`)) ?? null };
  });
}

export function parseLsof(text: string): Listener[] {
  return text.split(/^p/m).flatMap((block) => {
    const argv = /^c(.*)$/m.exec(block)?.slice(1) ?? [];
    const pid = Number.parseInt(block, 10);
    return [...block.matchAll(/^n.*:(\d+)$/gm)].map(([, port]) => ({
      port: Number(port),
      pid,
      argv,
      cwd: null,
    }));
  });
}

/** The state's name is translated, so a listener is known by its remote port of 0. */
export function parseNetstat(text: string): Listener[] {
  return [...text.matchAll(/^\s*TCP\s+\S+:(\d+)\s+\S+:0\s+\S+\s+(\d+)\s*$/gm)].map(([, port, pid]) => ({
    port: Number(port),
    pid: Number(pid),
    argv: [],
    cwd: null,
  }));
}

function outputOf(program: string, args: string[]): Promise<string> {
  return new Promise((resolve) =>
    execFile(program, args, { windowsHide: true }, (_error, stdout) => resolve(stdout)),
  );
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

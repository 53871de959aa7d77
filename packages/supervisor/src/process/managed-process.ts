import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { Log } from '../log/log.js';
import { within } from '../wait.js';
import { watchdog } from '../watchdog/watchdog.js';
import type { Exit } from './exit.js';
import { endGroup, endWindowsTree } from './group.js';
import { Output } from './output.js';
import { type Grace, type StopOptions, toGrace } from './stop-options.js';

/** A running program, and everything that it starts. */
export interface ManagedProcess {
  /** Also the id of its process group. */
  readonly pid: number;
  /** Writing to a process that has gone is harmless. */
  readonly stdin: Writable;
  /** Yours under `stdout: 'pipe'`. Start reading at once: Node discards what is unread at exit. */
  readonly stdout: Readable;
  readonly log: Log;
  /** Resolves when the program has exited and its last words are in the log. It never rejects. */
  readonly exited: Promise<Exit>;
  /** Closes stdin, then sends SIGTERM, then SIGKILL, until the group is empty. Later calls join the first. */
  stop(options?: StopOptions): Promise<Exit>;
}

/** `ProcessOptions` that matter after the start, checked and complete. */
export interface Settings {
  log: Log;
  stdout: 'log' | 'pipe';
  grace: Grace;
}

/** Reported by a stop for a process that not even SIGKILL has ended. */
const UNKNOWN_EXIT: Exit = { code: null, signal: null };
const EXIT_REPORT_MS = 5000;

/** Takes charge of a child that has just started as the leader of a new group. */
export function manage(
  child: ChildProcessWithoutNullStreams,
  pid: number,
  settings: Settings,
): ManagedProcess {
  watchdog.watch(pid);
  const output = new Output(child, settings.log, settings.stdout);
  child.stdin.on('error', () => {});

  let exit: Exit | undefined;
  const leaderExited = new Promise<Exit>((resolve) => {
    child.once('exit', (code, signal) => {
      exit = { code, signal };
      resolve(exit);
    });
  });
  const exited = leaderExited.then(async (result) => {
    // Whatever the leader leaves behind has nobody to end it but us.
    void stop();
    await output.drain();
    return result;
  });

  let stopping: Promise<Exit> | undefined;
  async function stop(options?: StopOptions): Promise<Exit> {
    const grace = toGrace(options, settings.grace);
    stopping ??= shutDown(grace);
    return stopping;
  }

  async function shutDown({ stdinGraceMs, termGraceMs }: Grace): Promise<Exit> {
    child.stdin.end();
    await within(stdinGraceMs, leaderExited);
    if (process.platform !== 'win32') await endGroup(pid, termGraceMs);
    // Windows hands out the id of a process that has exited again at once.
    else if (!exit) await endWindowsTree(pid);
    await within(EXIT_REPORT_MS, leaderExited);
    await Promise.all([watchdog.forget(pid), output.close()]);
    return exit ? exited : UNKNOWN_EXIT;
  }

  return { pid, stdin: child.stdin, stdout: child.stdout, log: settings.log, exited, stop };
}

import { spawn } from 'node:child_process';
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Environment } from '../command/environment.js';
import { couldNotStart, spawnFailure } from '../command/failures.js';
import { checkWorkingFolder } from '../command/resolve.js';
import { checkText } from '../options.js';
import { checkPermitted, endTree } from '../process/end-tree.js';
import type { Exit } from '../process/exit.js';
import { checkIdentity, type Identity, identify } from '../process/identity.js';
import { within } from '../wait.js';
import { shellFor } from './shell.js';

const WATCH_MS = 1000;
const EXIT_REPORT_MS = 1000;
/** Only a parent learns how its child ended. */
const UNKNOWN_EXIT: Exit = { code: null, signal: null };

/** A process that outlives its owner, and that a later owner can adopt. */
export interface DurableProcess {
  readonly identity: Identity;
  /** For an adopted process, the code and the signal are both `null`. */
  readonly exited: Promise<Exit>;
  /** Ends it and all that it has started. Call it after an exit too, for what that left behind. */
  stop(graceMs?: number): Promise<Exit>;
  /** Stops watching it, and leaves it running. */
  release(): void;
}

/** What to run. */
export interface DurableOptions {
  /** A command line for the system's shell. */
  script: string;
  cwd: string;
  env: Environment;
  /** The file that its stdout and stderr are appended to. Without one, they are discarded. */
  output?: string | undefined;
}

/** Starts a command in a session of its own. It writes to a file, which unlike a pipe needs no reader. */
export async function startDurable({ script, cwd, env, output }: DurableOptions): Promise<DurableProcess> {
  checkText('script', script);
  checkWorkingFolder('the shell', cwd);
  const descriptor = output === undefined ? undefined : openOutput(output);
  try {
    const stdio = descriptor ?? 'ignore';
    const { file, args, shell } = shellFor(script);
    const child = spawn(file, args, {
      cwd,
      env,
      shell,
      detached: true,
      windowsHide: true,
      stdio: ['ignore', stdio, stdio],
    });
    if (child.pid === undefined) throw await new Promise((failed) => child.once('error', failed));
    const exited = new Promise<Exit>((resolve) =>
      child.once('exit', (code, signal) => resolve({ code, signal })),
    );
    const identity = identify(child.pid);
    return {
      identity,
      exited,
      stop: (graceMs) => stop(identity, exited, graceMs),
      release: () => child.unref(),
    };
  } catch (error) {
    throw couldNotStart('the shell', spawnFailure(error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Takes charge of a process, or gives `undefined` if it has ended or its id may now be another's. */
export function adoptProcess(identity: Identity): DurableProcess | undefined {
  if (checkIdentity(identity) !== 'alive') return undefined;
  checkPermitted(identity.pid);
  let look = () => {};
  const timer = setInterval(() => look(), WATCH_MS).unref();
  const exited = new Promise<Exit>((resolve) => {
    look = () => {
      if (checkIdentity(identity) === 'alive') return;
      clearInterval(timer);
      resolve(UNKNOWN_EXIT);
    };
  });
  return {
    identity,
    exited,
    stop: (graceMs) => stop(identity, exited, graceMs, () => look()),
    release: () => clearInterval(timer),
  };
}

async function stop(
  identity: Identity,
  exited: Promise<Exit>,
  graceMs = 5000,
  look?: () => void,
): Promise<Exit> {
  // An id is not given out again while its group has members, so with no process there, the group is still ours.
  const { startTime } = identify(identity.pid);
  if (startTime === undefined || startTime === identity.startTime) await endTree(identity.pid, graceMs);
  look?.();
  await within(EXIT_REPORT_MS, exited);
  return Promise.race([exited, UNKNOWN_EXIT]);
}

/** With a full disk, a program still runs, and its output is lost. */
function openOutput(path: string): number | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return openSync(path, 'a', 0o600);
  } catch {
    return undefined;
  }
}

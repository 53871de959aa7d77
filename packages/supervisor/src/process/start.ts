import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { resolve } from 'node:path';
import type { Environment } from '../command/environment.js';
import { couldNotStart, spawnFailure } from '../command/failures.js';
import type { Surroundings } from '../command/find.js';
import { type ResolvedCommand, resolveCommand } from '../command/resolve.js';
import { batchArguments, isBatchFile, systemProgram } from '../command/windows.js';
import { SupervisorError } from '../error.js';
import { Log } from '../log/log.js';
import { checkText, invalidOption, oneOf } from '../options.js';
import { watchdog } from '../watchdog/watchdog.js';
import { type ManagedProcess, manage, type Settings } from './managed-process.js';
import { type StopOptions, toGrace } from './stop-options.js';

/** What to run, and how. */
export interface ProcessOptions {
  /** A program's name or path, or else a command line that is split by its quotes. No shell runs. */
  command: string;
  args?: readonly string[];
  cwd?: string;
  /** The complete environment, whose PATH is the one searched. Default `process.env`. */
  env?: Environment;
  /** Default `log`. Stderr always goes to the log. */
  stdout?: 'log' | 'pipe';
  log?: Log;
  /** The defaults for `stop()`. */
  stop?: StopOptions;
}

/** Starts a program in a process group of its own, which does not outlive this process. */
export async function startProcess(options: ProcessOptions): Promise<ManagedProcess> {
  const settings = checkOptions(options);
  const surroundings = { cwd: workingFolder(options.cwd), env: options.env ?? process.env };
  const command = resolveCommand(options.command, surroundings);

  // The watchdog goes first, so that the child is unguarded only until the next statement.
  watchdog.prepare();
  try {
    const child = launch({ ...command, args: command.args.concat(options.args ?? []) }, surroundings);
    if (child.pid !== undefined) return manage(child, child.pid, settings);
    throw await new Promise((resolve) => child.once('error', resolve));
  } catch (error) {
    await watchdog.dismissIfIdle();
    throw error instanceof SupervisorError ? error : couldNotStart(command.name, spawnFailure(error));
  }
}

function checkOptions({
  command,
  args = [],
  cwd = '',
  env,
  stdout = 'log',
  log,
  stop,
}: ProcessOptions): Settings {
  checkText('command', command);
  checkText('cwd', cwd);
  if (!Array.isArray(args)) throw invalidOption('args', 'an array', typeof args);
  for (const [index, argument] of args.entries()) checkText(`args[${index}]`, argument);
  for (const [name, value] of Object.entries(env ?? {})) {
    checkText('a name in env', name);
    if (value !== undefined) checkText(`env.${name}`, value);
  }
  return { log: log ?? new Log(), stdout: oneOf(['log', 'pipe'], 'stdout', stdout), grace: toGrace(stop) };
}

function workingFolder(cwd = ''): string {
  try {
    return resolve(cwd);
  } catch (cause) {
    const hint = 'Change to a folder that exists, or give a full path as "cwd".';
    throw new SupervisorError('cwd_not_found', 'the current folder no longer exists', { hint, cause });
  }
}

function launch({ name, file, args }: ResolvedCommand, where: Surroundings): ChildProcessWithoutNullStreams {
  if (process.platform !== 'win32') return spawn(file, args, { ...where, argv0: name, detached: true });
  const hidden = { ...where, windowsHide: true };
  if (!isBatchFile(file)) return spawn(file, args, hidden);
  return spawn(systemProgram('cmd.exe'), batchArguments(file, args), {
    ...hidden,
    windowsVerbatimArguments: true,
  });
}

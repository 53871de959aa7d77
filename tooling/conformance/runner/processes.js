import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';

const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
const HAS_GROUPS = process.platform !== 'win32';
const GRACE_MS = 10_000;

/**
 * Nothing of the user's reaches a program that is given this: no config, no secret, no proxy.
 * @param {string} home
 */
export function cleanEnvironment(home) {
  const { PATH, SystemRoot } = process.env;
  return {
    PATH,
    SystemRoot,
    HOME: home,
    USERPROFILE: home,
    TOOLYARD_HOME: join(home, '.toolyard'),
    NO_COLOR: '1',
  };
}

/**
 * Starts a program in a process group of its own, which ends when the program or this process does.
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd: string, env: NodeJS.ProcessEnv, verbose: boolean }} options
 */
export function start(command, args, { cwd, env, verbose }) {
  const child = spawn(command, args, { cwd, env, detached: HAS_GROUPS, stdio: ['ignore', 'pipe', 'pipe'] });
  const killGroup = onExit(() => {
    try {
      if (child.pid) process.kill(HAS_GROUPS ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // The group is empty already.
    }
  });

  let output = '';
  const record = (/** @type {string} */ text) => {
    output += text;
    if (verbose) process.stderr.write(text);
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', record);
  child.on('error', (error) => record(error.message));
  child.on('exit', () => {
    killGroup();
    // A descendant that has left the group may hold the pipes open.
    setTimeout(() => [child.stdout, child.stderr].map((stream) => stream.destroy()), 1000).unref();
  });
  const ended = new Promise((resolve) => child.on('close', resolve)).then(killGroup);

  return {
    stdout: child.stdout,
    ended,
    output: () => output,
    async stop() {
      child.kill('SIGTERM');
      const timer = setTimeout(killGroup, GRACE_MS);
      await ended;
      clearTimeout(timer);
    },
  };
}

/**
 * Runs `cleanUp` once: when the returned function is called, or else when this process ends, also by a signal.
 * @param {() => void} cleanUp
 */
export function onExit(cleanUp) {
  let isDone = false;
  const run = () => {
    if (isDone) return;
    isDone = true;
    process.off('exit', run);
    for (const signal of SIGNALS) process.off(signal, exitOnSignal);
    cleanUp();
  };
  process.prependListener('exit', run);
  for (const signal of SIGNALS) process.on(signal, exitOnSignal);
  return run;
}

/** @param {NodeJS.Signals} signal */
function exitOnSignal(signal) {
  process.exit(128 + constants.signals[signal]);
}

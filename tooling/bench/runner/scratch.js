import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';

const GRACE_MS = 10_000;
const KEPT_OUTPUT = 4000;

/** @typedef {import('node:child_process').ChildProcessWithoutNullStreams & { pid: number }} Child */

/** The home folder and the processes of one trial. Nothing of the user's reaches them, and none outlives it. */
export class Scratch {
  home = realpathSync(mkdtempSync(join(tmpdir(), 'ty-bench-')));
  /** The end of what its processes have printed, to explain a failure. */
  output = '';
  /** @type {Set<Child>} */
  #running = new Set();

  constructor() {
    process.on('exit', this.#discard);
  }

  /**
   * Writes a file in the home, and gives its path.
   * @param {string} name
   * @param {string | object} content
   */
  write(name, content) {
    const path = join(this.home, name);
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
    return path;
  }

  /**
   * Starts a program in a process group of its own. Its stdout is the caller's to read.
   * @param {import('../contenders/launch.js').Launch} launch
   * @returns {Child}
   */
  start({ command, args, env, cwd = this.home }) {
    const spawned = spawn(command, args, {
      cwd,
      env: { PATH: process.env.PATH, HOME: this.home, NO_COLOR: '1', ...env },
      detached: true,
    });
    spawned.on('error', (error) => this.#log(error.message));
    if (spawned.pid === undefined) throw new Error(`Could not start ${command}.`);
    const child = Object.assign(spawned, { pid: spawned.pid });
    this.#running.add(child);
    child.stderr.on('data', this.#log);
    child.once('exit', () => {
      this.#running.delete(child);
      killGroup(child);
    });
    return child;
  }

  /**
   * Starts a program whose stdout is only a log.
   * @param {import('../contenders/launch.js').Launch} launch
   */
  serve(launch) {
    const child = this.start(launch);
    child.stdout.on('data', this.#log);
    return child;
  }

  /**
   * Runs a program to its end, and gives its stdout.
   * @param {import('../contenders/launch.js').Launch} launch
   */
  async run(launch) {
    const child = this.start(launch);
    child.stdin.end();
    const [stdout, [code, signal]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    if (code === 0) return stdout;
    throw new Error(`${launch.args.join(' ')} ended with ${code ?? signal}: ${stdout.slice(0, 1000)}`);
  }

  /**
   * Asks a process to end, so that it can write its records and its profile, and waits for it.
   * @param {Child} child
   */
  async stop(child) {
    if (!this.#running.has(child)) return;
    const timer = setTimeout(killGroup, GRACE_MS, child);
    child.kill('SIGTERM');
    await once(child, 'exit');
    clearTimeout(timer);
  }

  async close() {
    // The newest first: a client that outlived its daemon could start another.
    for (const child of [...this.#running].reverse()) await this.stop(child);
    process.off('exit', this.#discard);
    this.#discard();
  }

  #log = (/** @type {Buffer | string} */ chunk) => {
    this.output = (this.output + chunk).slice(-KEPT_OUTPUT);
  };

  #discard = () => {
    for (const child of this.#running) killGroup(child);
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  };
}

/** @param {Child} child */
function killGroup({ pid }) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The group is empty already.
  }
}

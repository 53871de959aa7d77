import { type ChildProcess, spawn } from 'node:child_process';
import { parse } from 'node:path';
import { Backoff } from '../restart/backoff.js';
import { watchdogProgram } from './programs.js';

/** A watchdog that lasted this long was not failing to start. */
const STABLE_MS = 1000;

/** Keeps one helper process, which ends the watched groups if this process dies. It runs only while needed. */
class Watchdog {
  readonly #groups = new Set<number>();
  readonly #backoff = new Backoff({ initialMs: 10, maxMs: 5000 });
  #helper: ChildProcess | undefined;
  #replacement: NodeJS.Timeout | undefined;

  /** Starts the helper if none runs. It never throws: a program is better run unguarded than refused. */
  prepare(): void {
    if (this.#helper) return;
    clearTimeout(this.#replacement);
    const startedAt = performance.now();
    try {
      const helper = spawnHelper();
      const onGone = () => this.#helper === helper && this.#replace(startedAt);
      this.#helper = helper.on('error', onGone).on('exit', onGone);
      this.#report();
    } catch {
      this.#replace(startedAt);
    }
  }

  watch(group: number): void {
    this.#groups.add(group);
    this.#report();
  }

  /** Call it as soon as a group is empty, because its id may then be given to a stranger. */
  forget(group: number): Promise<void> {
    this.#groups.delete(group);
    this.#report();
    return this.dismissIfIdle();
  }

  /** Waits for the helper to go, so that this process can exit without leaving even a zombie. */
  async dismissIfIdle(): Promise<void> {
    if (this.#groups.size > 0) return;
    clearTimeout(this.#replacement);
    const helper = this.#helper;
    this.#helper = undefined;
    if (helper?.pid === undefined) return;
    helper.ref();
    await new Promise((resolve) => helper.once('exit', resolve).once('error', resolve).kill('SIGKILL'));
  }

  #report(): void {
    this.#helper?.stdin?.write(`${[...this.#groups].join(' ')}\n`);
  }

  #replace(startedAt: number): void {
    this.#helper = undefined;
    if (performance.now() - startedAt >= STABLE_MS) this.#backoff.reset();
    this.#replacement = setTimeout(() => this.prepare(), this.#backoff.next()).unref();
  }
}

/** In a session of its own, so that Ctrl-C misses it, and holding neither our folder nor our stdio. */
function spawnHelper(): ChildProcess {
  const { file, args, env } = watchdogProgram();
  const helper = spawn(file, args, {
    cwd: parse(file).root,
    env,
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  });
  helper.stdin?.on('error', () => {});
  helper.unref();
  return helper;
}

/** The one watchdog of this process. */
export const watchdog = /* @__PURE__ */ new Watchdog();

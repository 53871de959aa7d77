import { randomUUID } from 'node:crypto';
import {
  type DurableProcess,
  describeExit,
  type Exit,
  RestartPolicy,
  startDurable,
} from '@toolyard/supervisor';
import { type ErrorInfo, errorInfo, ToolError } from '@toolyard/toolkit';
import type { Spec } from '../spec/spec.js';
import { pause, untilDead, untilReady } from './checks.js';
import { watchFiles } from './file-changes.js';
import type { Launch } from './launch.js';
import type { Service } from './service.js';

export const DEFAULT_GRACE_MS = 5000;
/** Every process of a run inherits this, by which those that outlive its leader are known. */
export const RUN_VARIABLE = 'TOOLYARD_RUN';

/** How to run a service, each time. */
export interface Plan {
  spec: Spec;
  /** Resolves its variables anew. Unless it is for a process that already runs, it checks the port too. */
  prepare(options: { isRunning: boolean }): Promise<Launch>;
  timeoutMs: number;
}

/** What ends one run: an exit, a failed check, a changed file, or the owner. */
type Cause =
  | { kind: 'exit' | 'stop' | 'release' }
  | { kind: 'unwell' | 'late' | 'changed'; reason: string }
  | { kind: 'error'; reason: string; error: ErrorInfo };

export const NO_EXIT: Exit = { code: null, signal: null };

const exitOf = (process: DurableProcess) => process.exited.then((): Cause => ({ kind: 'exit' }));

/** A process that was running before this owner came. */
export interface Adopted {
  process: DurableProcess;
  isReady: boolean;
}

/** A service from a start to its final stop, through any restarts. */
export class Life {
  readonly spec: Spec;
  /** Settles with the first run: when it is ready, or with why it is not. */
  readonly started: Promise<void>;
  readonly ended: Promise<void>;
  readonly #service: Service;
  readonly #plan: Plan;
  readonly #over = new AbortController();
  #settle: { resolve(): void; reject(error: ToolError): void } | undefined;
  #order: Cause | undefined;
  #interrupt: (cause: Cause) => void = () => {};
  #graceMs = DEFAULT_GRACE_MS;

  constructor(service: Service, plan: Plan, adopted?: Adopted) {
    this.spec = plan.spec;
    this.#service = service;
    this.#plan = plan;
    this.started = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
    });
    this.started.catch(() => {});
    this.ended = this.#live(adopted).finally(() => this.#over.abort());
  }

  /** With `release`, the process is left running for the next owner. */
  end(kind: 'stop' | 'release', graceMs = DEFAULT_GRACE_MS): Promise<void> {
    if (!this.#order) [this.#order, this.#graceMs] = [{ kind }, graceMs];
    this.#interrupt(this.#order);
    return this.ended;
  }

  async #live(adopted?: Adopted): Promise<void> {
    const [service, { spec }] = [this.#service, this];
    const fresh = () => new RestartPolicy({ restart: spec.restart === 'always' ? 'always' : 'on-failure' });
    const onChange = (path: string) => this.#interrupt({ kind: 'changed', reason: `${path} changed` });
    const onError = (error: unknown) =>
      service.note(`its files cannot be watched: ${errorInfo(error).message}`);
    await watchFiles(spec, onChange, onError, this.#over.signal).catch(onError);

    for (let [policy, first] = [fresh(), adopted]; ; first = undefined) {
      const began = Date.now();
      const { cause, exit } = await this.#run(first);
      if (cause.kind === 'release')
        return this.#fail('daemon_busy', 'was still starting when Toolyard stopped');
      const reason = 'reason' in cause ? cause.reason : describeExit(exit);
      const isClean =
        cause.kind === 'exit' ? exit.code === 0 : cause.kind === 'stop' || cause.kind === 'changed';
      await service.ended(isClean ? 'stopped' : 'crashed', exit, reason);
      if (!this.#concludeStart(cause, exit, reason) || this.#order) return;

      // A limit or a check is there to bring a service back, unless it is said outright not to be.
      const isWanted = (spec.restart ?? (cause.kind === 'exit' ? 'never' : 'on-failure')) !== 'never';
      const verdict =
        isWanted && policy.afterExit(cause.kind === 'exit' ? exit : NO_EXIT, Date.now() - began);
      const delayMs =
        cause.kind === 'changed' ? 0 : verdict && verdict.status === 'waiting' ? verdict.delayMs : undefined;
      if (delayMs !== undefined) service.restarting(delayMs, reason);
      else if (verdict && verdict.status === 'failed') service.gaveUp(reason);
      if (delayMs === undefined && spec.watch.length === 0) return;

      const woken = await this.#until((signal) =>
        delayMs === undefined ? [] : [pause(delayMs, signal).then(() => undefined)],
      );
      if (this.#order) return service.settle('stopped');
      if (woken?.kind === 'changed') service.restarting(0, woken.reason);
      if (cause.kind === 'changed' || woken) policy = fresh();
    }
  }

  /** Tells whoever started the service how its first run ended, if it never got ready. Gives whether to go on. */
  #concludeStart(cause: Cause, exit: Exit, reason: string): boolean {
    if (!this.#settle || cause.kind === 'changed') return true;
    const [restart, watch] = [this.spec.restart ?? 'never', this.spec.watch];
    const isOneOff =
      cause.kind === 'exit' && exit.code === 0 && (!this.spec.ready || 'exit' in this.spec.ready);
    if (isOneOff) this.#succeed();
    else if (cause.kind === 'error') this.#settle.reject(ToolError.from(cause.error));
    else if (cause.kind === 'stop') this.#fail('start_interrupted', 'was stopped before it was ready');
    else this.#fail('ready_timeout', cause.kind === 'exit' ? `${reason} before it was ready` : reason, exit);
    this.#settle = undefined;
    return isOneOff || (cause.kind === 'exit' && (restart !== 'never' || watch.length > 0));
  }

  async #run(adopted?: Adopted): Promise<{ cause: Cause; exit: Exit }> {
    const service = this.#service;
    let process = adopted?.process;
    let cause: Cause;
    try {
      const launch = await this.#plan.prepare({ isRunning: Boolean(adopted) });
      if (this.#order && !process) return { cause: { kind: 'stop' }, exit: NO_EXIT };
      service.log.follow();
      process ??= await this.#spawn(launch);
      cause =
        (adopted?.isReady ? undefined : await this.#awaitReady(launch, process)) ??
        (await this.#attend(launch, process));
    } catch (thrown) {
      const error = errorInfo(thrown);
      const message = error.message.startsWith(this.spec.name)
        ? error.message
        : `${this.spec.name}: ${error.message}`;
      cause = {
        kind: 'error',
        reason: error.message,
        error: { ...error, message, details: { service: this.spec.name, ...error.details } },
      };
    }
    if (cause.kind === 'release') process?.release();
    if (cause.kind === 'release' || !process) return { cause, exit: NO_EXIT };
    if (cause.kind !== 'exit') service.settle('stopping');
    return { cause, exit: await process.stop(this.#graceMs) };
  }

  async #spawn(launch: Launch): Promise<DurableProcess> {
    const { cmd: script, cwd } = this.spec;
    const mark = randomUUID();
    const process = await startDurable({
      script,
      cwd,
      env: { ...launch.env, [RUN_VARIABLE]: mark },
      output: this.#service.log.output,
    });
    void this.#service.spawned(launch, process.identity, mark);
    return process;
  }

  /** Gives nothing if the service got ready. */
  async #awaitReady(launch: Launch, process: DurableProcess): Promise<Cause | undefined> {
    const { timeoutMs } = this.#plan;
    let failure = 'its check has not answered';
    const onFailure = (reason: string) => {
      failure = reason;
    };
    const cause = await this.#until<Cause | undefined>((signal) => [
      exitOf(process),
      untilReady(launch, this.#service.onLinesOfRun, onFailure, signal).then(() => undefined),
      ...(this.spec.ready
        ? [
            pause(timeoutMs, signal).then(
              (): Cause => ({ kind: 'late', reason: `was not ready in ${timeoutMs} ms: ${failure}` }),
            ),
          ]
        : []),
    ]);
    if (!cause) await this.#service.ready();
    return cause;
  }

  async #attend(launch: Launch, process: DurableProcess): Promise<Cause> {
    this.#succeed();
    const unwell = (reason: string): Cause => ({ kind: 'unwell', reason });
    return this.#until((signal) => [
      exitOf(process),
      untilDead(launch, signal).then(unwell),
      this.#service.untilTooLarge(signal).then(unwell),
    ]);
  }

  /** The first of some events, or of an interruption. Their signal aborts then. */
  async #until<T extends Cause | undefined>(
    events: (signal: AbortSignal) => Promise<T>[],
  ): Promise<T | Cause> {
    if (this.#order) return this.#order;
    const done = new AbortController();
    const interrupted = new Promise<Cause>((resolve) => {
      this.#interrupt = resolve;
    });
    return Promise.race([interrupted, ...events(done.signal)]).finally(() => done.abort());
  }

  #succeed(): void {
    this.#settle?.resolve();
    this.#settle = undefined;
  }

  #fail(code: string, problem: string, exit?: Exit): void {
    const { name } = this.spec;
    const details = {
      service: name,
      exitCode: exit?.code,
      signal: exit?.signal,
      stderr: this.#service.lastOutput(),
    };
    this.#settle?.reject(
      new ToolError(code, `${name} ${problem}.`, {
        hint: `\`toolyard logs ${name}\` shows what it printed.`,
        details,
      }),
    );
  }
}

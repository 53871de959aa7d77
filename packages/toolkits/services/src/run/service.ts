import { join } from 'node:path';
import type { StoredService } from '@toolyard/store';
import { DurableLog, type Exit, type Identity, type LogLine } from '@toolyard/supervisor';
import { errorInfo, fingerprint } from '@toolyard/toolkit';
import type { Host } from '../host.js';
import { type Spec, urlOf } from '../spec/spec.js';
import type { OnLines } from './checks.js';
import type { Launch } from './launch.js';
import { type Adopted, Life, type Plan } from './life.js';

const SHOWN_LINES = 10;
const RECALLED_LINES = 1000;

export type Status = 'stopped' | 'starting' | 'running' | 'stopping' | 'restarting' | 'crashed';

/** The process of a service. It is stored, so that the next owner can adopt it. */
export interface Run {
  identity: Identity;
  spec: Spec;
  port: number | null;
  startedAt: string;
  isReady: boolean;
  /** A process that was started by hand has none. */
  mark?: string;
}

/** One service's state, its log, and the telling of what happens to it. `Life` decides what does. */
export class Service {
  readonly project: string;
  readonly name: string;
  readonly log: DurableLog;
  registered: Spec | null;
  autoPort: number | null;
  run: Run | null;
  status: Status = 'stopped';
  restarts = 0;
  /** How often it was told to stop. A start that waits for its dependencies gives way to a later stop. */
  stops = 0;
  lastExit: Exit | null = null;
  life: Life | undefined;
  readonly #host: Host;
  readonly #listeners = new Set<(lines: readonly LogLine[]) => void>();

  constructor(host: Host, { project, name, spec, port, run }: StoredService) {
    this.#host = host;
    this.project = project;
    this.name = name;
    // The store gives back what `save` gave it.
    [this.registered, this.autoPort, this.run] = [spec as Spec | null, port, run as Run | null];
    this.log = new DurableLog({
      path: join(host.home, 'logs', 'services', `${name}-${fingerprint([project, name]).slice(0, 8)}.log`),
      redact: (text) => host.redactor.redact(text),
      onLines: (lines) => {
        for (const listener of this.#listeners) listener(lines);
      },
    });
  }

  /** The definition that it is running under. */
  get current(): Spec | undefined {
    return this.life?.spec;
  }

  onLines: OnLines = (listener, signal) => {
    this.#listeners.add(listener);
    signal.addEventListener('abort', () => this.#listeners.delete(listener));
  };

  /** The same, after the lines that this run has printed already. */
  onLinesOfRun: OnLines = (listener, signal) => {
    listener(sinceLastNote(this.log.read({ limit: RECALLED_LINES })));
    this.onLines(listener, signal);
  };

  async stop(graceMs?: number): Promise<void> {
    this.stops++;
    await this.life?.end('stop', graceMs);
  }

  begin(plan: Plan, adopted?: Adopted): Life {
    this.status = adopted?.isReady ? 'running' : 'starting';
    this.restarts = 0;
    const life = new Life(this, plan, adopted);
    this.life = life;
    void life.ended.then(() => {
      if (this.life === life) this.life = undefined;
    });
    return life;
  }

  async save(): Promise<void> {
    const store = await this.#host.store();
    const { project, name, registered: spec, autoPort: port, run } = this;
    if (spec || port || run) await store.services.put({ project, name, spec, port, run });
    else await store.services.remove(project, name);
  }

  emit(type: string, fields: Record<string, unknown> = {}): void {
    this.#host.emit(this.project, type, { name: this.name, ...fields });
  }

  note(text: string): void {
    this.log.add('toolyard', text);
  }

  settle(status: Status): void {
    this.status = status;
  }

  spawned({ spec, port }: Launch, identity: Identity, mark: string): Promise<void> {
    this.status = 'starting';
    this.run = { identity, spec, port, startedAt: new Date().toISOString(), isReady: false, mark };
    this.#host.ran(this.project, this.name, spec.cmd, { cwd: spec.cwd, pid: identity.pid });
    return this.#saveOrWarn();
  }

  async ready(): Promise<void> {
    if (!this.run) return;
    const { identity, port, spec } = this.run;
    this.run.isReady = true;
    await this.#saveOrWarn();
    this.status = 'running';
    if (spec.ready && 'command' in spec.ready)
      this.#host.ran(this.project, this.name, spec.ready.command, { exitCode: 0 });
    this.emit('service.started', { pid: identity.pid, url: port && urlOf(port) });
  }

  /** A run has ended, or did not get as far as a process. */
  async ended(status: 'stopped' | 'crashed', exit: Exit, reason: string): Promise<void> {
    const { run } = this;
    this.log.close({ hasEnded: true });
    this.run = null;
    this.note(reason);
    if (run) await this.#saveOrWarn();
    this.status = run || this.restarts > 0 ? status : 'stopped';
    if (!run) return;
    this.lastExit = exit;
    this.emit(`service.${status}`, { exitCode: exit.code, signal: exit.signal, reason });
  }

  restarting(delayMs: number, reason: string): void {
    this.status = 'restarting';
    this.emit('service.restarting', { attempt: ++this.restarts, delayMs, reason });
  }

  gaveUp(reason: string): void {
    this.status = 'crashed';
    this.note('it keeps ending, and is not started again');
    this.emit('service.gave_up', { restarts: this.restarts, reason });
  }

  /** Resolves with the reason if its processes pass their memory limit before `signal` aborts. */
  untilTooLarge(signal: AbortSignal): Promise<string> {
    const { identity, spec } = this.run ?? {};
    return new Promise((resolve) => {
      const limit = spec?.maxMemoryMB;
      if (!limit) return;
      this.#host.watchLoad((loads) => {
        const rssMB = loads.find(({ pid }) => pid === identity?.pid)?.rssMB ?? 0;
        if (rssMB > limit) resolve(`used ${rssMB} MB, over its limit of ${limit} MB`);
      }, signal);
    });
  }

  /** The last lines of the run that has just ended. */
  lastOutput(): string {
    const lines = this.log.read({ limit: SHOWN_LINES + 1 }).slice(0, -1);
    return sinceLastNote(lines)
      .map(({ text }) => text)
      .join('\n');
  }

  /** A full disk must not keep a service from running or stopping. */
  #saveOrWarn(): Promise<void> {
    return this.save().catch((error) =>
      this.#host.warn(
        `${this.name} cannot be adopted after a restart of Toolyard: ${errorInfo(error).message}`,
      ),
    );
  }
}

/** Each run ends in a note of ours. */
function sinceLastNote(lines: LogLine[]): LogLine[] {
  return lines.slice(lines.findLastIndex(({ stream }) => stream === 'toolyard') + 1);
}

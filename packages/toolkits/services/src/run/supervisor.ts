import { join } from 'node:path';
import { adoptProcess, endTree, environmentOf, treeOf, withLock } from '@toolyard/supervisor';
import { errorInfo, ToolError } from '@toolyard/toolkit';
import type { Host, Scope } from '../host.js';
import { Catalog, checkTrusted } from '../spec/catalog.js';
import type { Spec } from '../spec/spec.js';
import { type Launch, resolveLaunch } from './launch.js';
import { DEFAULT_GRACE_MS, NO_EXIT, type Plan, RUN_VARIABLE } from './life.js';
import { stopAll } from './order.js';
import { Ports } from './ports.js';
import { type Run, Service } from './service.js';

export const DEFAULT_TIMEOUT_MS = 30_000;
const LOCK_WAIT_MS = 5000;

/** The services of one home. Only one process at a time has a supervisor open. */
export class Supervisor {
  readonly host: Host;
  readonly ports = new Ports(() => this.all());
  readonly #services = new Map<string, Service>();
  /** The lives that were under way before this supervisor. */
  readonly #inherited = new WeakSet<object>();
  readonly #unlock: () => Promise<void>;
  #isClosed = false;

  private constructor(host: Host, unlock: () => Promise<void>) {
    this.host = host;
    this.#unlock = unlock;
  }

  /** Takes the lock, and adopts the services that an earlier owner left running. */
  static async open(host: Host): Promise<Supervisor> {
    const unlock = await lock(join(host.home, 'locks', 'services'));
    const supervisor = new Supervisor(host, unlock);
    try {
      for (const stored of await (await host.store()).services.list()) {
        supervisor.#services.set(`${stored.name} ${stored.project}`, new Service(host, stored));
      }
      await Promise.all(
        supervisor.all().map((service) => service.run && supervisor.#recover(service, service.run)),
      );
      return supervisor;
    } catch (error) {
      await supervisor.close({ keep: true });
      throw error;
    }
  }

  all(): Service[] {
    return [...this.#services.values()];
  }

  /** The state of a service, which begins as stopped. */
  service(project: string, name: string): Service {
    const key = `${name} ${project}`;
    const service =
      this.#services.get(key) ?? new Service(this.host, { project, name, spec: null, port: null, run: null });
    this.#services.set(key, service);
    return service;
  }

  /** Resolves when the service is ready. One that is running or on its way is not started twice. */
  async start(spec: Spec, scope: Scope, timeoutMs: number): Promise<void> {
    const service = this.service(scope.project, spec.name);
    // Between runs it waits for a back-off or a change of its files, and the caller wants it now.
    while (service.life && service.status !== 'running' && service.status !== 'starting')
      await service.life.end('stop');
    if (this.#isClosed) throw new ToolError('daemon_busy', 'Toolyard is stopping.', { hint: 'Try again.' });
    await (service.life ?? service.begin(this.#plan(service, spec, scope, timeoutMs))).started;
  }

  /** Takes charge of a process that is running, if it is still the one that `run` names. */
  adopt(service: Service, run: Run, scope: Scope): boolean {
    const process = adoptProcess(run.identity);
    if (!process) return false;
    service.run = run;
    const plan = this.#plan(service, run.spec, scope, DEFAULT_TIMEOUT_MS);
    this.#inherited.add(service.begin(plan, { process, isReady: run.isReady }));
    service.emit('service.adopted', { pid: run.identity.pid, port: run.port });
    return true;
  }

  /** Stops the services, dependants first. With `keep` they run on; so do those that only a daemon may end. */
  async close({ keep }: { keep: boolean }): Promise<void> {
    this.#isClosed = true;
    const stays = ({ life }: Service) => keep || (!this.host.isDaemon && this.#inherited.has(life ?? {}));
    await Promise.all([
      stopAll(this.all().filter((service) => !stays(service))),
      ...this.all()
        .filter(stays)
        .map(async (service) => {
          await service.life?.end('release');
          service.log.close({ hasEnded: false });
        }),
    ]);
    await this.#unlock();
  }

  async #recover(service: Service, run: Run): Promise<void> {
    // The variables of whoever started it are stored nowhere, and its own processes still have them.
    const env = treeOf(run.identity.pid)
      .map(environmentOf)
      .find((one) => run.mark && one?.[RUN_VARIABLE] === run.mark);
    const scope = this.host.scopeOf(service.project, env);
    // What it has printed meanwhile is read only once its secrets are known.
    await this.#plan(service, run.spec, scope, 0).prepare({ isRunning: true });
    service.log.follow();
    if (this.adopt(service, run, scope)) return;
    if (env) await endTree(run.identity.pid, DEFAULT_GRACE_MS);
    await service.ended('crashed', NO_EXIT, 'ended while Toolyard was not running');
    if (run.spec.restart === 'always' && this.host.isDaemon)
      service.begin(this.#plan(service, run.spec, scope, DEFAULT_TIMEOUT_MS));
  }

  #plan(service: Service, spec: Spec, scope: Scope, timeoutMs: number): Plan {
    const portOf = async (name: string) => {
      if (name === spec.name) return this.ports.of(service, spec);
      const other = (await Catalog.read(this, scope)).get(name);
      if (spec.origin === 'home') checkTrusted(other);
      return this.ports.expected(this.service(scope.project, name), other.spec);
    };
    const resolve = () => resolveLaunch(spec, scope, this.host.redactor, portOf);
    const prepare = async ({ isRunning }: { isRunning: boolean }): Promise<Launch> => {
      // A process that runs is not given up because its variables no longer resolve.
      if (isRunning)
        return resolve().catch(() => ({ spec, port: service.run?.port ?? null, env: scope.env }));
      await this.ports.claim(service, spec);
      return resolve();
    };
    return { spec, prepare, timeoutMs };
  }
}

/** Holds a lock until the function that it gives is called. */
function lock(path: string): Promise<() => Promise<void>> {
  return new Promise((resolve, reject) => {
    const hold = () =>
      new Promise<void>((release) => resolve(() => Promise.resolve(release()).then(() => held)));
    const held: Promise<void> = withLock(path, hold, { timeoutMs: LOCK_WAIT_MS }).catch((cause) => {
      const hint = 'Try again. A program should use connectToolyard() while a daemon runs.';
      const message = `Another process is supervising the services: ${errorInfo(cause).message}`;
      reject(
        errorInfo(cause).code === 'lock_timeout'
          ? new ToolError('daemon_busy', message, { hint, cause })
          : cause,
      );
    });
  });
}

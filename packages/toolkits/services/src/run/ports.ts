import { basename } from 'node:path';
import { findFreePort, isPortFree, type Listener, listListeners, treeOf } from '@toolyard/supervisor';
import { ToolError } from '@toolyard/toolkit';
import type { Spec } from '../spec/spec.js';
import type { Service } from './service.js';

/** The ports of all services of a home. */
export class Ports {
  readonly #services: () => Service[];
  /** Who has been cleared to listen on a port. A claim lasts for as long as its service is up. */
  readonly #claims = new Map<number, Service>();

  /** Two trials of one port at once would each find it taken by the other. */
  readonly #trials = new Map<number, Promise<boolean>>();

  constructor(services: () => Service[]) {
    this.#services = services;
  }

  /** A service's port as far as it is known, with nothing picked. */
  peek(service: Service, spec: Spec): number | null {
    return service.run ? service.run.port : spec.port === 'auto' ? service.autoPort : spec.port;
  }

  /** A service's port. An automatic one is picked once, and kept. */
  async of(service: Service, spec: Spec): Promise<number | null> {
    if (spec.port === 'auto' && this.peek(service, spec) === null) await this.#pick(service, null);
    return this.peek(service, spec);
  }

  /** The port that a service has, or will have once it is started, for another service to be told. */
  async expected(service: Service, spec: Spec): Promise<number | null> {
    const port = await this.of(service, spec);
    if (spec.port === 'auto' && port !== null && !service.run && !(await this.#isFree(port)))
      await this.#move(service, port);
    return this.peek(service, spec);
  }

  /** Makes sure that a service that is about to start can listen. A stranger on an automatic port is avoided. */
  async claim(service: Service, spec: Spec): Promise<void> {
    const port = await this.of(service, spec);
    if (port === null) return;
    const claimant = this.#claims.get(port);
    const isUp = claimant && claimant !== service && !['stopped', 'crashed'].includes(claimant.status);
    if (!isUp) this.#claims.set(port, service);
    if (!isUp && (await this.#isFree(port))) return;
    if (spec.port === 'auto') return this.#move(service, port);
    const [listener] = await listListeners(port);
    throw conflict(service, port, listener, isUp ? claimant : this.ownerOf(listener?.pid));
  }

  /** The service that a process is part of. */
  ownerOf(pid: number | null | undefined): Service | undefined {
    return this.#services().find(({ run }) => pid && run && treeOf(run.identity.pid).includes(pid));
  }

  #isFree(port: number): Promise<boolean> {
    const trial = this.#trials.get(port) ?? isPortFree(port).finally(() => this.#trials.delete(port));
    this.#trials.set(port, trial);
    return trial;
  }

  async #move(service: Service, from: number): Promise<void> {
    if (service.run) return;
    await this.#pick(service, from);
    service.note(`port ${from} is taken, so it moves to ${service.autoPort}`);
  }

  async #pick(service: Service, replacing: number | null): Promise<void> {
    const isReserved = (port: number) =>
      this.#services().some(({ autoPort, registered }) => autoPort === port || registered?.port === port);
    while (service.autoPort === replacing) {
      const port = await findFreePort(isReserved);
      // Another pick may have finished during the search.
      if (service.autoPort === replacing && !isReserved(port)) service.autoPort = port;
    }
    await service.save();
  }
}

/** A listener's program, without arguments that may hold secrets. */
export function programOf({ argv: [program = ''] }: Pick<Listener, 'argv'>): string {
  return basename(program.split(' ')[0] ?? '');
}

function conflict(
  service: Service,
  port: number,
  listener: Listener | undefined,
  owner: Service | undefined,
): ToolError {
  const pid = listener?.pid ?? owner?.run?.identity.pid ?? null;
  const holder = {
    pid,
    command: listener ? programOf(listener) : (owner?.current?.cmd ?? ''),
    service: owner?.name ?? null,
  };
  const process = pid
    ? `pid ${pid} (${holder.command})`
    : owner
      ? 'a process that is starting'
      : "another user's process";
  const where = owner && owner.project !== service.project ? ` of ${owner.project}` : '';
  service.emit('port.conflict', { port, claimedBy: service.name, holder });
  return new ToolError(
    'port_in_use',
    `port ${port} is held by ${process}${owner ? `, the service ${owner.name}${where}` : ''}.`,
    {
      hint: owner
        ? 'Stop that service, or give one of them "port": "auto".'
        : `Run \`toolyard adopt ${port} --as ${service.name}\` or \`toolyard kill :${port}\`.`,
      details: { service: service.name, port, holder },
    },
  );
}

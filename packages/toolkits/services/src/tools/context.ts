import { masked } from '@toolyard/credentials';
import type { Scope } from '../host.js';
import type { Service, Status } from '../run/service.js';
import type { Supervisor } from '../run/supervisor.js';
import { Catalog } from '../spec/catalog.js';
import type { Definition } from '../spec/declared.js';
import { type Spec, urlOf } from '../spec/spec.js';

/** What the tools are handed. The supervisor is opened by the first that runs. */
export interface Manager {
  scope: Scope;
  supervisor(): Promise<Supervisor>;
}

/** A service's definition, with its secrets masked, and what it is doing. */
export interface ServiceSummary extends Omit<Spec, 'port'> {
  status: Status;
  port: number | null;
  url: string | null;
  pid: number | null;
  startedAt: string | null;
  /** Of all its processes. 1 is a whole core. */
  cpu: number | null;
  rssMB: number | null;
  restarts: number;
  /** How its last run ended. */
  exitCode: number | null;
  signal: string | null;
  /** Where it is declared, unless it was registered. */
  file: string | null;
  trusted: boolean;
}

/** One caller's project, for the length of one call. */
export class Project {
  readonly supervisor: Supervisor;
  readonly scope: Scope;
  readonly catalog: Catalog;

  private constructor(supervisor: Supervisor, scope: Scope, catalog: Catalog) {
    this.supervisor = supervisor;
    this.scope = scope;
    this.catalog = catalog;
  }

  static async open({ scope, supervisor: open }: Manager): Promise<Project> {
    const supervisor = await open();
    return new Project(supervisor, scope, await Catalog.read(supervisor, scope));
  }

  service = ({ spec }: Definition): Service => this.supervisor.service(this.scope.project, spec.name);

  summarise(definitions: readonly Definition[]): ServiceSummary[] {
    const { host, ports } = this.supervisor;
    const loads = definitions.some((one) => this.service(one).run) ? host.measure() : [];
    return definitions.map((definition) => {
      const service = this.service(definition);
      const { spec, declaration } = definition;
      const { status, run, restarts, lastExit } = service;
      const port = ports.peek(service, spec);
      const load = loads.find(({ pid }) => pid === run?.identity.pid);
      return {
        ...spec,
        ...host.redactor.redactDeep(
          masked({ cmd: spec.cmd, env: spec.env, ready: spec.ready, liveness: spec.liveness }),
        ),
        status,
        port,
        url: port === null ? null : urlOf(port),
        pid: run?.identity.pid ?? null,
        startedAt: run?.startedAt ?? null,
        cpu: load?.cpu ?? null,
        rssMB: load?.rssMB ?? null,
        restarts,
        exitCode: lastExit?.code ?? null,
        signal: lastExit?.signal ?? null,
        file: declaration?.file ?? null,
        trusted: declaration?.isTrusted ?? true,
      };
    });
  }

  summary(definition: Definition): ServiceSummary {
    // One definition gives one summary.
    return this.summarise([definition])[0] as ServiceSummary;
  }
}

import { Monitor, type Tree } from '@toolyard/toolkit-operations';
import type { Runtime } from './runtime.js';

/** Measures a runtime's own process, its upstreams and its services. */
export function createMonitor(runtime: Runtime): Monitor {
  const upstreams = () =>
    runtime.pool
      .all()
      .flatMap(({ name, project, keeper: { client, startedAt = 0 } }): Tree[] =>
        client?.pid ? [{ kind: 'upstream', name, project, pid: client.pid, startedAt }] : [],
      );
  const own: Tree = {
    kind: 'daemon',
    name: 'toolyard',
    project: null,
    pid: process.pid,
    startedAt: performance.timeOrigin,
  };
  return new Monitor(
    () => [own, ...upstreams(), ...runtime.services.trees()],
    ({ trees }) => {
      for (const { kind, project, ...fields } of trees)
        runtime.reporter.events.emit(project, `${kind}.stats`, fields, { passing: true });
    },
  );
}

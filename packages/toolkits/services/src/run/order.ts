import { errorInfo, ToolError } from '@toolyard/toolkit';
import type { Spec } from '../spec/spec.js';
import type { Service } from './service.js';

/** Starts each service as soon as its dependencies are ready. `specs` are in order. A failure holds back only its dependants. */
export async function startAll(specs: readonly Spec[], start: (spec: Spec) => Promise<void>): Promise<void> {
  const starts = new Map<string, Promise<void>>();
  for (const spec of specs) {
    starts.set(
      spec.name,
      Promise.all(spec.dependsOn.map((name) => starts.get(name))).then(() => start(spec)),
    );
  }
  const outcomes = await Promise.allSettled(starts.values());
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (!failure) return;
  const error = errorInfo(failure.reason);
  const notStarted = specs.filter((_spec, at) => outcomes[at]?.status === 'rejected').map(({ name }) => name);
  const others = notStarted.length > 1 ? ` Also not started: ${notStarted.slice(1).join(', ')}.` : '';
  throw ToolError.from({
    ...error,
    message: error.message + others,
    details: { ...error.details, notStarted },
  });
}

/** Stops each service as soon as those among them that depend on it have stopped. */
export async function stopAll(services: readonly Service[], graceMs?: number): Promise<void> {
  const stops = new Map<Service, Promise<void>>();
  const stop = (service: Service): Promise<void> => {
    const known = stops.get(service);
    if (known) return known;
    // Services that were started under different definitions can form a cycle, which this breaks.
    stops.set(service, Promise.resolve());
    const dependants = services.filter(
      ({ project, current }) => project === service.project && current?.dependsOn.includes(service.name),
    );
    const stopped = Promise.all(dependants.map(stop)).then(() => service.stop(graceMs));
    stops.set(service, stopped);
    return stopped;
  };
  await Promise.all(services.map(stop));
}

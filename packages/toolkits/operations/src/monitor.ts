import { measureTrees } from '@toolyard/supervisor';

const INTERVAL_MS = 2000;
const KEPT = 150;
/** Over a shorter time, the system's count of processor time is too coarse to give a load. */
const SHORTEST_SPAN_MS = 500;

/** A process with all that it has started. */
export interface Tree {
  kind: 'daemon' | 'service' | 'upstream';
  name: string;
  project: string | null;
  pid: number;
  /** Milliseconds since 1970. */
  startedAt: number;
}

/** What every tree used at one moment. `cpu` is the load since the last look, where 1 is a whole core. */
export interface Sample {
  time: string;
  trees: (Omit<Tree, 'startedAt'> & { cpu: number; rssMB: number; processes: number })[];
}

interface Reading {
  at: number;
  cpuMs: number;
  cpu: number;
}

/** Measures on request, and every two seconds while anyone watches. */
export class Monitor {
  readonly history: Sample[] = [];
  readonly #trees: () => Tree[];
  readonly #onSample: (sample: Sample) => void;
  readonly #watchers = new Set<{ listener: ((sample: Sample) => void) | undefined }>();
  #readings = new Map<number, Reading>();
  #timer: NodeJS.Timeout | undefined;

  constructor(trees: () => Tree[], onSample: (sample: Sample) => void) {
    this.#trees = trees;
    this.#onSample = onSample;
  }

  measure(): Sample {
    const [trees, at, earlier] = [this.#trees(), Date.now(), this.#readings];
    const usages = measureTrees(trees.map(({ pid }) => pid));
    this.#readings = new Map();
    const measured = trees.flatMap(({ startedAt, ...tree }, index) => {
      // Our own tree would count every other one again.
      const usage = tree.kind === 'daemon' ? ownUsage() : usages[index];
      if (!usage?.processes) return [];
      const last = earlier.get(tree.pid);
      const base = last ?? { at: startedAt, cpuMs: 0 };
      const cpu =
        Math.round(
          (1000 * Math.max(0, usage.cpuMs - base.cpuMs)) / Math.max(at - base.at, SHORTEST_SPAN_MS),
        ) / 1000;
      const reading = last && at - last.at < SHORTEST_SPAN_MS ? last : { at, cpuMs: usage.cpuMs, cpu };
      this.#readings.set(tree.pid, reading);
      return {
        ...tree,
        cpu: reading.cpu,
        rssMB: Math.ceil(usage.rssBytes / 2 ** 20),
        processes: usage.processes,
      };
    });
    return { time: new Date(at).toISOString(), trees: measured };
  }

  watch(signal: AbortSignal, listener?: (sample: Sample) => void): void {
    if (signal.aborted) return;
    const watcher = { listener };
    this.#watchers.add(watcher);
    this.#timer ??= setInterval(() => this.#tick(), INTERVAL_MS).unref();
    signal.addEventListener('abort', () => {
      this.#watchers.delete(watcher);
      if (this.#watchers.size > 0) return;
      clearInterval(this.#timer);
      this.#timer = undefined;
    });
  }

  #tick(): void {
    const sample = this.measure();
    if (this.history.push(sample) > KEPT) this.history.shift();
    this.#onSample(sample);
    for (const { listener } of this.#watchers) listener?.(sample);
  }
}

function ownUsage() {
  const { user, system } = process.cpuUsage();
  return { processes: 1, cpuMs: (user + system) / 1000, rssBytes: process.memoryUsage.rss() };
}

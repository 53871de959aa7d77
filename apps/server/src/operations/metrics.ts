import type { CallRecord } from '@toolyard/toolkit';

/** The upper bounds of the histogram of durations. */
export const BOUNDS_MS = [1, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000, 300_000, Infinity];
const MAX_SOURCES = 100;

/** The calls of one server or toolkit. */
export interface SourceCounts {
  /** By outcome, then by decision. */
  calls: Record<string, Record<string, number>>;
  /** How many calls fell between each bound and the one before. */
  buckets: number[];
  totalMs: number;
}

/** A figure that is read when `/metrics` is asked for: one number, or one for each set of labels. */
export interface Gauge {
  name: string;
  help: string;
  read(): number | [labels: Record<string, string>, value: number][];
}

/** The daemon's counts. They are plain numbers, which become Prometheus text only on request. */
export class Metrics {
  readonly sources = new Map<string, SourceCounts>();
  /** HTTP responses by status, for the gateway and for everything else. */
  readonly responses = { mcp: new Map<number, number>(), api: new Map<number, number>() };
  readonly gauges: Gauge[] = [];

  gauge(name: string, help: string, read: Gauge['read']): void {
    this.gauges.push({ name, help, read });
  }

  /** No source's name has brackets, so the two stand-ins cannot be mistaken for one. */
  countCall({ source = '(unknown)', status, decision, durationMs, dryRun }: CallRecord): void {
    if (dryRun) return;
    const counts =
      this.sources.get(source) ?? this.#add(this.sources.size < MAX_SOURCES ? source : '(other)');
    counts.calls[status] ??= {};
    const byDecision = counts.calls[status];
    const decided = decision ?? 'none';
    byDecision[decided] = (byDecision[decided] ?? 0) + 1;
    const bucket = BOUNDS_MS.findIndex((bound) => durationMs <= bound);
    counts.buckets[bucket] = (counts.buckets[bucket] ?? 0) + 1;
    counts.totalMs += durationMs;
  }

  countResponse(surface: keyof Metrics['responses'], status: number): void {
    const counts = this.responses[surface];
    counts.set(status, (counts.get(status) ?? 0) + 1);
  }

  #add(source: string): SourceCounts {
    const counts = this.sources.get(source) ?? { calls: {}, buckets: BOUNDS_MS.map(() => 0), totalMs: 0 };
    this.sources.set(source, counts);
    return counts;
  }
}

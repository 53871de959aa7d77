import type { ServerResponse } from 'node:http';
import { VERSION } from '@toolyard/runtime/contract';
import { BOUNDS_MS, type Gauge, type Metrics, type SourceCounts } from './metrics.js';

type Sample = [labels: Record<string, string>, value: number, suffix?: string];

const PROCESS_GAUGES: Gauge[] = [
  { name: 'toolyard_build_info', help: 'The version.', read: () => [[{ version: VERSION }, 1]] },
  { name: 'process_resident_memory_bytes', help: 'Memory in use.', read: () => process.memoryUsage.rss() },
  { name: 'process_start_time_seconds', help: 'When it began.', read: () => performance.timeOrigin / 1000 },
  { name: 'nodejs_heap_size_used_bytes', help: 'Heap in use.', read: () => process.memoryUsage().heapUsed },
];

export function sendMetrics(response: ServerResponse, metrics: Metrics): void {
  response.writeHead(200, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' });
  response.end(renderMetrics(metrics));
}

/** Everything, in Prometheus's text format. */
export function renderMetrics({ sources, responses, gauges }: Metrics): string {
  const { user, system } = process.cpuUsage();
  const statuses = Object.entries(responses).flatMap(([surface, counts]) =>
    [...counts].map(([status, count]): Sample => [{ surface, status: String(status) }, count]),
  );
  return [
    family('toolyard_calls_total', 'counter', 'Tool calls.', [...sources].flatMap(calls)),
    family(
      'toolyard_call_duration_seconds',
      'histogram',
      'How long calls took.',
      [...sources].flatMap(durations),
    ),
    family('toolyard_http_responses_total', 'counter', 'HTTP responses.', statuses),
    family('process_cpu_seconds_total', 'counter', 'Processor time.', (user + system) / 1e6),
    ...[...gauges, ...PROCESS_GAUGES].map(({ name, help, read }) => family(name, 'gauge', help, read())),
  ].join('');
}

function calls([source, counts]: [string, SourceCounts]): Sample[] {
  return Object.entries(counts.calls).flatMap(([outcome, byDecision]) =>
    Object.entries(byDecision).map(([decision, count]): Sample => [{ source, outcome, decision }, count]),
  );
}

function durations([source, { buckets, totalMs }]: [string, SourceCounts]): Sample[] {
  let count = 0;
  const cumulative = BOUNDS_MS.map((bound, at): Sample => {
    count += buckets[at] ?? 0;
    return [{ source, le: bound === Infinity ? '+Inf' : String(bound / 1000) }, count, '_bucket'];
  });
  return [...cumulative, [{ source }, totalMs / 1000, '_sum'], [{ source }, count, '_count']];
}

function family(name: string, type: string, help: string, values: number | Sample[]): string {
  const samples: Sample[] = typeof values === 'number' ? [[{}, values]] : values;
  const lines = samples.map(([labels, value, suffix = '']) => {
    const pairs = Object.entries(labels).map(
      ([key, text]) => `${key}="${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`,
    );
    return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${value}\n`;
  });
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}

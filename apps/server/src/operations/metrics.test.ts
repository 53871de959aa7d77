import { expect, test } from 'vitest';
import { Metrics } from './metrics.js';
import { renderMetrics } from './prometheus.js';

const CALL = {
  status: 'success',
  tool: 'a.b',
  startedAt: 0,
  caller: 'owner',
  access: 'read',
  management: false,
  dryRun: false,
} as const;

test('sources past the hundredth share one label, and buckets add up', () => {
  const metrics = new Metrics();
  for (let at = 0; at < 150; at++)
    metrics.countCall({ ...CALL, source: `s${at}`, durationMs: Math.max(0, at - 99) });
  const text = renderMetrics(metrics);
  expect(text.match(/^toolyard_calls_total/gm)).toHaveLength(101);
  expect(text).toContain('_bucket{source="(other)",le="0.025"} 25\n');
  expect(text).toContain('_sum{source="(other)"} 1.275\n');
});

test("a gauge's labels are escaped", () => {
  const metrics = new Metrics();
  metrics.gauge('things', 'Things.', () => [[{ name: 'a"b\\c\n' }, 2]]);
  expect(renderMetrics(metrics)).toContain(String.raw`things{name="a\"b\\c\n"} 2`);
});

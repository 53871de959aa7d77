import { expect, test } from 'vitest';
import { renderTable } from './report.js';
import { runRounds } from './rounds.js';
import { median, summarize } from './statistics.js';
import { judge } from './verdict.js';

const seriesOf = (...entries) => entries.map(([name, role, ...row]) => ({ name, role, samples: { row } }));
const field = seriesOf(
  ['Ours', 'subject', 30, 27, 33],
  ['Low', 'baseline', 10],
  ['High', 'baseline', 60],
  ['Bare', 'floor', 1],
);

test('the median is by value, and between the middle two of an even count', () => {
  expect(median([100, 9, 20])).toBe(20);
  expect(median([100, 9, 20, 30])).toBe(25);
  expect(() => median([])).toThrow();
});

test('the spread is half the range over the median', () => {
  expect(summarize([90, 130, 100])).toMatchObject({ median: 100, min: 90, max: 130, spread: 0.2 });
  expect(summarize([0, 0]).spread).toBe(0);
});

test.each([
  [{ factor: 3 }, 3, true],
  [{ factor: 2.9 }, 3, false],
  [{ factor: 0.5, moreIsBetter: true }, 0.5, true],
  [{ factor: 0.6, moreIsBetter: true }, 0.5, false],
  [{ limit: 29 }, 3, false],
  [{}, 3, undefined],
])('a target of %j is held against the best peer, and never the floor', (target, ratio, isMet) => {
  expect(judge({ name: 'row', ...target }, field)).toMatchObject({ ratio, isMet });
});

test('a ratio with no peer is neither met nor missed', () => {
  const alone = seriesOf(['Ours', 'subject', 1], ['Bare', 'floor', 2]);
  expect(judge({ name: 'row', factor: 1 }, alone)).toMatchObject({ ratio: undefined, isMet: undefined });
});

test('a limit holds for the worst of several subjects', () => {
  const ways = seriesOf(['One', 'subject', 1], ['Other', 'subject', 0]);
  expect(judge({ name: 'row', limit: 1, moreIsBetter: true }, ways).isMet).toBe(false);
});

test('a table shows the median, the spread, the ratio and the verdict', () => {
  const row = judge({ name: 'row', title: 'Call', unit: 'ms', factor: 0.6 }, field);
  expect(renderTable('Title', ['Ours', 'Low', 'Absent'], [row]).split('\n').slice(2, 5)).toEqual([
    '| Measure | Ours       | Low   | Ratio  | Target  | Met    |',
    '| ------- | ---------- | ----- | ------ | ------- | ------ |',
    '| Call    | 30 ms ±10% | 10 ms | 3.00 × | ≤ 0.6 × | **no** |',
  ]);
});

test('each round starts one contender further on', async () => {
  const order = [];
  const contenders = () =>
    [...'abc'].map((name) => ({ name, trial: async () => ({ row: order.push(name) }) }));
  const [first] = await runRounds({ rounds: 5, contenders }, { rounds: 3 });
  expect(order.join('')).toBe('abcbcacab');
  expect(first.samples.row).toEqual([1, 6, 8]);
});

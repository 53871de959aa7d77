import { summarize } from './statistics.js';

/**
 * @typedef {import('../measures/measure.js').Row & {
 *   figures: Record<string, import('./statistics.js').Summary>,
 *   ratio: number | undefined,
 *   isMet: boolean | undefined,
 * }} Verdict
 */

/**
 * Sets the subject's median against the best of the baselines', and both against the row's target.
 * @param {import('../measures/measure.js').Row} row
 * @param {import('./rounds.js').Series[]} series
 * @returns {Verdict}
 */
export function judge(row, series) {
  const measured = series.flatMap(({ name, role, samples: { [row.name]: samples } }) =>
    samples ? { name, role, summary: summarize(samples) } : [],
  );
  const mediansOf = (/** @type {string} */ wanted) =>
    measured.filter(({ role }) => role === wanted).map(({ summary }) => summary.median);
  const [subjects, baselines] = [mediansOf('subject'), mediansOf('baseline')];
  const [best, worst] = row.moreIsBetter ? [Math.max, Math.min] : [Math.min, Math.max];
  const subject = subjects.length > 0 ? worst(...subjects) : undefined;
  const baseline = baselines.length > 0 ? best(...baselines) : 0;
  const ratio = subject !== undefined && baseline > 0 ? subject / baseline : undefined;

  const [value, bound] = row.limit === undefined ? [ratio, row.factor] : [subject, row.limit];
  const isKnown = value !== undefined && bound !== undefined;
  return {
    ...row,
    figures: Object.fromEntries(measured.map(({ name, summary }) => [name, summary])),
    ratio,
    isMet: isKnown ? (row.moreIsBetter ? value >= bound : value <= bound) : undefined,
  };
}

/** @typedef {{ median: number, min: number, max: number, spread: number, samples: number[] }} Summary */

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  if (low === undefined || high === undefined) throw new Error('There is no median of no values.');
  return (low + high) / 2;
}

/**
 * The spread is half the range, as a share of the median.
 * @param {number[]} samples
 * @returns {Summary}
 */
export function summarize(samples) {
  const [middle, min, max] = [median(samples), Math.min(...samples), Math.max(...samples)];
  return { median: middle, min, max, spread: middle === 0 ? 0 : (max - min) / 2 / middle, samples };
}

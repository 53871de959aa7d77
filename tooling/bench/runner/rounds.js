import { Scratch } from './scratch.js';

const TRIAL_TIMEOUT_MS = 180_000;

/**
 * @typedef {import('../measures/measure.js').Contender} Contender
 * @typedef {{ name: string, role: Contender['role'], samples: Record<string, number[]> }} Series
 */

/**
 * Gives every contender a trial in each round. Each round starts one contender further on, so that a slow
 * spell of the machine, or a place in the order, does not fall on the same one.
 * @param {import('../measures/measure.js').Measure} measure
 * @param {import('./options.js').Setting} setting
 * @returns {Promise<Series[]>}
 */
export async function runRounds(measure, setting) {
  const entries = measure.contenders(setting).map((contender) => ({
    contender,
    /** @type {Series} */
    series: { name: contender.name, role: contender.role, samples: {} },
  }));
  /** @type {(entry: (typeof entries)[number]) => Promise<void>} */
  const sample = async ({ contender, series: { samples } }) => {
    for (const [row, value] of Object.entries(await attempt(contender.name, contender.trial))) {
      if (value !== undefined) samples[row] = [...(samples[row] ?? []), value];
    }
  };

  for (const { contender } of entries) if (contender.warmUp) await attempt(contender.name, contender.warmUp);
  const rounds = measure.rounds === 1 ? 1 : (setting.rounds ?? measure.rounds);
  for (let round = 0; round < rounds; round++) {
    const first = round % entries.length;
    const order = [...entries.slice(first), ...entries.slice(0, first)];
    if (measure.isConcurrent) await Promise.all(order.map(sample));
    else for (const entry of order) await sample(entry);
  }
  return entries.map(({ series }) => series);
}

/**
 * @template T
 * @param {string} name
 * @param {(scratch: Scratch) => Promise<T>} trial
 * @returns {Promise<T>}
 */
async function attempt(name, trial) {
  const scratch = new Scratch();
  let timer;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(reject, TRIAL_TIMEOUT_MS, new Error(`No end after ${TRIAL_TIMEOUT_MS} ms.`));
      trial(scratch).then(resolve, reject);
    });
  } catch (cause) {
    throw new Error(`${name}: ${Object(cause).message}\n${scratch.output}`.trim(), { cause });
  } finally {
    clearTimeout(timer);
    await scratch.close();
  }
}

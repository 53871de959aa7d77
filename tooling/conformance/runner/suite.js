import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/workspace.js';
import { start } from './processes.js';
import { readResult } from './results.js';

/** @import { Batch } from './plan.js' */
/** @import { Result } from './results.js' */

/**
 * @typedef {object} Setting
 * @property {{ node: string, folder: string }} suite
 * @property {string} scratch
 * @property {NodeJS.ProcessEnv & { TOOLYARD_HOME: string }} env
 * @property {boolean} verbose
 */

const SCENARIO_TIMEOUT_MS = 90_000;
const BATCH_TIMEOUT_MS = 300_000;

/**
 * Runs a batch. A scored scenario that fails in it is run once more, by itself: the suite starts all its clients
 * at once, and on a busy machine that uses up both the suite's time limits and the client's.
 * @param {Batch} batch
 * @param {string[]} target The suite's options that name what is under test.
 * @param {Setting} setting
 * @returns {Promise<Result[]>}
 */
export async function runBatch(batch, target, setting) {
  const results = await runSuite(batch, target, setting);
  const late = results.filter(({ scored, verdict }) => scored && verdict === 'failed');
  for (const result of batch.scenarios.length > 1 ? late : []) {
    const { name, scored } = result;
    console.error(`${name} failed in its batch; running it by itself…`);
    const again = await runSuite({ ...batch, scenarios: [{ name, scored }] }, target, setting);
    results.splice(results.indexOf(result), 1, ...again);
  }
  return results;
}

/** @type {typeof runBatch} */
async function runSuite(batch, target, { suite, scratch, env, verbose }) {
  const folder = mkdtempSync(join(scratch, 'results-'));
  const options = [...selection(batch), '--timeout', String(SCENARIO_TIMEOUT_MS), '--output-dir', folder];
  const args = [join(suite.folder, 'dist/index.js'), batch.side, ...target, ...options];
  const program = start(suite.node, args, { cwd: ROOT, env, verbose });
  const timer = setTimeout(program.stop, BATCH_TIMEOUT_MS);
  await program.ended;
  clearTimeout(timer);
  return batch.scenarios.map((scenario) => readResult(folder, batch, scenario));
}

/** @param {Batch} batch */
function selection({ revision, scenarios: [first, ...others] }) {
  if (!first || others.length > 0) return ['--requirements', revision];
  return ['--scenario', first.name, '--spec-version', revision, '--force'];
}

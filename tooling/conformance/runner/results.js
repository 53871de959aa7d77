import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** @import { Batch, Scenario } from './plan.js' */

/** @typedef {{ id: string, status: string, description: string, errorMessage?: string }} Check */
/** @typedef {{ verdict: 'passed' | 'failed' | 'skipped', notes: string[] }} Judgement */
/** @typedef {Scenario & Judgement & Pick<Batch, 'revision' | 'side'>} Result */

/** The suite skips this one whatever the server does: it sends no request. */
const PLACEHOLDER = 'tasks-status-notifications';

/**
 * Reads and judges what the suite wrote about a scenario.
 * @param {string} folder
 * @param {Batch} batch
 * @param {Scenario} scenario
 * @returns {Result}
 */
export function readResult(folder, { revision, side }, scenario) {
  const own = findFolder(join(folder, side === 'server' ? `server-${scenario.name}` : scenario.name));
  const read = (/** @type {string} */ file) =>
    own && existsSync(join(own, file)) ? readFileSync(join(own, file), 'utf8').trim() : '';

  const { verdict, notes } = judge(scenario.name, read('checks.json'));
  const complaint = read('stderr.txt');
  if (verdict === 'failed' && complaint) notes.push(`stderr: ${complaint.replace(/\s+/g, ' ')}`);
  return { ...scenario, revision, side, verdict, notes };
}

/**
 * As in the suite's own scoring of a requirement set, a warning is no failure.
 * @type {(name: string, written: string) => Judgement}
 */
function judge(name, written) {
  if (!written)
    return { verdict: 'failed', notes: ['the suite wrote no result; --verbose shows its output'] };
  /** @type {Check[]} */
  const checks = JSON.parse(written);
  const notes = checks
    .filter(({ status }) => ['FAILURE', 'WARNING', 'SKIPPED'].includes(status))
    .map(
      ({ id, status, description, errorMessage }) =>
        `${status.toLowerCase()} ${id}: ${errorMessage ?? description}`,
    );

  if (checks.some(({ status }) => status === 'FAILURE')) return { verdict: 'failed', notes };
  // The suite adds its schema checks to every scenario, so they do not show that this one ran.
  const hasRun = checks.some(({ id, status }) => status === 'SUCCESS' && !id.startsWith('wire-schema'));
  if (hasRun) return { verdict: 'passed', notes };
  if (name === PLACEHOLDER) return { verdict: 'skipped', notes: ['the suite has no checks for it yet'] };
  return { verdict: 'failed', notes: [...notes, 'no check passed'] };
}

/**
 * The suite names a scenario's folder by this path and the time.
 * @param {string} path
 */
function findFolder(path) {
  const names = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const name = names.find((name) => name.replace(/-\d{4}-\d\d-\d\dT[\d-]+Z$/, '') === basename(path));
  return name && join(dirname(path), name);
}

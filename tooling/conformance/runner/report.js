/** @import { Result } from './results.js' */

/** The suite does not score these, but Toolyard promises what they test. */
const PROMISED = /^tasks-|^http-.*header/;
const MARKS = { passed: '✓', failed: '✗', skipped: '-' };
const NOTE_LENGTH = 400;

/**
 * Prints the results. The last line is the count of scored scenarios that passed.
 * @param {Result[]} results
 */
export function report(results) {
  for (const title of new Set(results.map(batchTitle))) {
    const batch = results.filter((result) => batchTitle(result) === title);
    console.log(`${title}: ${score(batch)}`);
    for (const result of batch.filter(({ scored, notes }) => !scored || notes.length > 0)) print(result);
  }

  const failures = results.filter((result) => result.verdict === 'failed' && mustPass(result));
  if (failures.length > 0) console.log(`\n${failures.length} of the scenarios that must pass failed.`);
  console.log(score(results));
  return { passed: countPassed(results), failed: failures.length };
}

/** @param {Result} result */
function print(result) {
  const standing = result.scored ? '' : ` (unscored${mustPass(result) ? '' : ', optional'})`;
  console.log(`  ${MARKS[result.verdict]} ${result.name}${standing}`);
  for (const note of new Set(result.notes)) {
    console.log(`      ${note.length > NOTE_LENGTH ? `${note.slice(0, NOTE_LENGTH)}…` : note}`);
  }
}

/** @param {Result} result */
const batchTitle = ({ revision, side }) => `${revision} ${side}`;

/** @param {Result} result */
const mustPass = ({ name, scored }) => scored || PROMISED.test(name);

/** @param {Result[]} results */
const countPassed = (results) =>
  results.filter(({ scored, verdict }) => scored && verdict === 'passed').length;

/** @param {Result[]} results */
const score = (results) => `${countPassed(results)}/${results.filter(({ scored }) => scored).length}`;

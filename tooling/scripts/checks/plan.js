import { runConformance } from '../../conformance/run.js';
import { emitTypes } from '../setup.js';
import { installEnvironment, ROOT, runTool } from '../workspace.js';
import { runVitest } from './vitest.js';

const SUITES = ['install', 'agents'];

/**
 * The checks that a command line asks for, by title.
 * @param {string | undefined} suite
 * @param {string[]} filters Parts of the paths of test files.
 * @returns {Record<string, import('./run-checks.js').Check>}
 */
export function planChecks(suite, filters) {
  if (suite !== undefined) {
    if (!SUITES.includes(suite)) throw new Error(`--suite must be ${SUITES.join(' or ')}, not "${suite}".`);
    const args = ['--config=tooling/outside/vitest.config.js', `--dir=tooling/outside/${suite}`, ...filters];
    // These tests install packages. Their config keeps this environment for npm alone.
    return { [`The ${suite} suite`]: () => runVitest(args, { env: installEnvironment() }) };
  }
  if (filters.length > 0) return { Tests: () => runVitest(filters) };
  return {
    Lint: () => mustSucceed('biome', ['check', '--error-on-warnings']),
    'Types of the packages': emitTypes,
    'Types of the tooling': () => mustSucceed('tsc', ['--project', 'tooling']),
    'Import direction': checkImports,
    Tests: () => runVitest(['--allowOnly=false']),
    Conformance: () => runConformance(),
  };
}

/** @type {(command: string, args: string[]) => void} */
function mustSucceed(command, args) {
  const { status, error } = runTool(command, args);
  if (status !== 0) throw error ?? new Error(`Failed: ${command} ${args.join(' ')}`);
}

async function checkImports() {
  // It needs TypeScript, which is not installed yet when this file loads in a fresh clone.
  const { findImportFaults } = await import('../imports/find-faults.js');
  const faults = findImportFaults(ROOT);
  if (faults.length > 0) throw new Error(faults.join('\n'));
}

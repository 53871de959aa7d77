import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { startDaemon } from './runner/daemon.js';
import { installSuite } from './runner/install.js';
import { readPlan } from './runner/plan.js';
import { cleanEnvironment, onExit } from './runner/processes.js';
import { report } from './runner/report.js';
import { runBatch } from './runner/suite.js';

/** @import { Batch } from './runner/plan.js' */
/** @import { Setting } from './runner/suite.js' */

const CLIENT = `"${process.execPath}" tooling/conformance/client.js`;

/**
 * Runs the official conformance suite against the client and through the gateway of a built workspace, and
 * prints a report. `passed` counts scored scenarios; `failed` also counts the unscored ones that must pass.
 * @param {{ only?: string, scenario?: string, verbose?: boolean }} [options] `only` is `client` or `server`.
 * @returns {Promise<{ passed: number, failed: number }>}
 */
export async function runConformance({ only, scenario, verbose = false } = {}) {
  if (only !== undefined && only !== 'client' && only !== 'server') {
    throw new Error(`--only must be "client" or "server", not "${only}".`);
  }
  const suite = installSuite();
  const plan = readPlan(suite.folder, { only, scenario });
  if (plan.length === 0)
    throw new Error(`No requirement set has the ${only ?? 'named'} scenario "${scenario}".`);

  const scratch = mkdtempSync(join(tmpdir(), 'conformance-'));
  const removeScratch = onExit(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  try {
    const setting = { suite, scratch, env: cleanEnvironment(scratch), verbose };
    const ofSide = (/** @type {string} */ side) => plan.filter((batch) => batch.side === side);
    const results = [];
    // One at a time, because the suite starts all the clients of a batch at once.
    for (const batch of ofSide('client'))
      results.push(...(await runBatch(batch, ['--command', CLIENT], setting)));
    results.push(...(await runThroughGateway(ofSide('server'), setting)));
    return report(results);
  } finally {
    removeScratch();
  }
}

/**
 * Side by side, because these batches mostly wait, and each has an upstream of its own.
 * @param {Batch[]} batches
 * @param {Setting} setting
 */
async function runThroughGateway(batches, setting) {
  if (batches.length === 0) return [];
  const daemon = await startDaemon(setting);
  try {
    const runs = batches.map((batch) =>
      runBatch(batch, ['--url', `${daemon.url}/mcp/${batch.upstream}`], setting),
    );
    return (await Promise.all(runs)).flat();
  } finally {
    await daemon.stop();
  }
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  try {
    const { values } = parseArgs({
      options: { only: { type: 'string' }, scenario: { type: 'string' }, verbose: { type: 'boolean' } },
    });
    const { failed } = await runConformance(values);
    process.exitCode = failed > 0 ? 1 : 0;
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

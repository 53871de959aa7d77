import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** @typedef {{ name: string, scored: boolean }} Scenario */

/**
 * @typedef {object} Batch What one requirement set asks of one side.
 * @property {string} revision
 * @property {'client' | 'server'} side
 * @property {string} upstream
 * @property {Scenario[]} scenarios
 */

/** @typedef {{ client: string[], server: string[], not_scored: { scenario: string, leg: string }[] }} Requirements */

/** The requirement sets, each with the upstream that speaks its revision. */
export const UPSTREAMS = { '2025-11-25': 'handshake', '2026-07-28': 'stateless' };

const SIDES = /** @type {const} */ (['client', 'server']);

/**
 * Reads what is to be run from the suite's requirement files.
 * @param {string} suiteFolder
 * @param {{ only?: string, scenario?: string }} filter
 * @returns {Batch[]}
 */
export function readPlan(suiteFolder, { only, scenario }) {
  /** @type {{ parse(text: string): Requirements }} */
  const yaml = createRequire(join(suiteFolder, 'package.json'))('yaml');
  return Object.entries(UPSTREAMS)
    .flatMap(([revision, upstream]) => {
      const required = yaml.parse(
        readFileSync(join(suiteFolder, 'requirements', `${revision}.yaml`), 'utf8'),
      );
      return SIDES.map((side) => {
        const scenarios = scenariosOf(required, side).filter(({ name }) => name === (scenario ?? name));
        return { revision, side, upstream, scenarios };
      });
    })
    .filter(({ side, scenarios }) => side === (only ?? side) && scenarios.length > 0);
}

/** @type {(required: Requirements, side: Batch['side']) => Scenario[]} */
function scenariosOf(required, side) {
  const unscored = required.not_scored.filter(({ leg }) => leg === side);
  return [
    ...required[side].map((name) => ({ name, scored: true })),
    ...unscored.map(({ scenario }) => ({ name: scenario, scored: false })),
  ];
}

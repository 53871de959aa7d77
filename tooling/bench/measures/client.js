import { echoServer, node, program } from '../contenders/launch.js';
import { SDKS } from '../contenders/peers.js';
import { IN_FLIGHT, medianOf } from '../load/drive.js';

/** @type {import('./measure.js').Measure} */
export const client = {
  name: 'client',
  title: () => 'Clients over stdio',
  rounds: 5,
  hasPeers: true,
  rows: [
    { name: 'client-calls', title: `Calls/s, ${IN_FLIGHT} in flight`, moreIsBetter: true, factor: 1.5 },
    { name: 'client-import', title: 'Import', unit: 'ms', factor: 0.2 },
  ],
  contenders: (setting) => [
    {
      name: 'mcp-client',
      role: 'subject',
      trial: trial({ kind: 'toolyard', module: '@toolyard/mcp-client' }, setting.nodeFlags, setting),
    },
    ...(setting.hasPeers ? SDKS : []).map(({ name, module }) => ({
      name,
      role: /** @type {const} */ ('baseline'),
      trial: trial({ kind: 'sdk', module }, [], setting),
    })),
    { name: 'Bare client', role: 'floor', trial: trial({ kind: 'bare' }, [], setting) },
  ],
};

/**
 * @param {{ kind: string, module?: string }} library
 * @param {string[]} nodeFlags
 * @param {import('../runner/options.js').Setting} setting
 * @returns {import('./measure.js').Contender['trial']}
 */
function trial({ kind, module }, nodeFlags, { sizes, rows }) {
  return async (scratch) => {
    /** @type {(name: string, argument: string) => Promise<number>} */
    const figureOf = async (name, argument) => {
      const output = await scratch.run(node(...nodeFlags, program(name), argument));
      // A flag such as --trace-gc prints on stdout too.
      const figure = /^\d+(\.\d+)?$/m.exec(output)?.[0];
      if (!figure) throw new Error(`${name} printed no figure: ${output}`);
      return Number(figure);
    };
    /** @type {import('./measure.js').Sample} */
    const sample = {};
    if (rows.includes('client-calls')) {
      const plan = JSON.stringify({ kind, module, server: echoServer(), sizes });
      sample['client-calls'] = await figureOf('client-calls', plan);
    }
    if (rows.includes('client-import') && module) {
      sample['client-import'] = await medianOf(sizes.repeats, () => figureOf('client-import', module));
    }
    return sample;
  };
}

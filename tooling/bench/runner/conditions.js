import { arch, availableParallelism, cpus, loadavg, release, totalmem, type } from 'node:os';
import { ROOT, readManifest } from '../../scripts/workspace.js';
import { peerVersions } from '../contenders/peers.js';
import { CAN_READ_MEMORY } from './memory.js';

/**
 * What a reader needs in order to judge the figures, or to get them again.
 * @param {import('./options.js').Setting & { isQuick: boolean }} setting
 */
export function describeConditions({ hasPeers, isIsolated, isQuick, nodeFlags }) {
  const notes = [
    isQuick && 'The sizes are tiny: these figures show only that each measure runs.',
    hasPeers &&
      !isIsolated &&
      'mcp-hub and supergateway are left out: they listen on every interface, and `unshare` and `ip` could not make a loopback-only network here.',
    !CAN_READ_MEMORY && 'Memory and processes are left out: they are read from /proc.',
    nodeFlags.length > 0 && `Toolyard ran with \`${nodeFlags.join(' ')}\`.`,
  ];
  return {
    hardware: `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    system: `${type()} ${release()} ${arch()}`,
    load: loadavg()[0] ?? 0,
    node: process.versions.node,
    toolyard: readManifest(ROOT).version,
    peers: hasPeers ? peerVersions() : {},
    notes: notes.filter((note) => note !== false),
  };
}

/** @param {ReturnType<typeof describeConditions>} conditions */
export function renderConditions({ hardware, system, load, node, toolyard, peers, notes }) {
  const versions = Object.entries(peers).map(([name, version]) =>
    name === 'node' ? `Node ${version} for mcporter` : `${name} ${version}`,
  );
  const items = [
    `Machine: ${hardware}; ${system}; load ${load.toFixed(2)} at the start`,
    `Toolyard ${toolyard} on Node ${node}`,
    `Peers: ${versions.join(', ') || 'none'}`,
    'A figure is the median of its rounds, ± half their range. A ratio is to the best peer, or to the first column where there are no peers. A bare one is a floor, not a peer.',
    ...notes,
  ];
  return `${items.map((item) => `- ${item}`).join('\n')}\n`;
}

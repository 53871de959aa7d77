import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { node } from '../contenders/launch.js';
import { peerFile } from '../contenders/peers.js';
import { Toolyard } from '../contenders/toolyard.js';
import { WrongAnswer } from '../load/answers.js';
import { timed } from '../load/drive.js';
import { CAN_READ_MEMORY, memoryOf } from '../runner/memory.js';

const SETTLE_MS = 1000;

/**
 * @typedef {import('./measure.js').Scratch} Scratch
 * @typedef {import('../runner/options.js').Setting} Setting
 * @typedef {object} Manager A process manager whose daemon is running, and has been told of no service yet.
 * @property {number} pid
 * @property {() => Promise<unknown>} start
 * @property {() => Promise<unknown>} stop
 * @property {() => Promise<number[]>} pids The services' own, as it reports them.
 */

/** @type {import('./measure.js').Measure} */
export const services = {
  name: 'services',
  title: ({ services: { count } }) => `${count} trivial services`,
  rounds: 3,
  hasPeers: true,
  rows: [
    { name: 'services-start', title: 'Start', unit: 'ms', factor: 0.6 },
    { name: 'services-stop', title: 'Stop', unit: 'ms', factor: 0.25 },
    { name: 'services-idle', title: 'The idle daemon, in % of a core', limit: 1 },
    { name: 'services-memory', title: "The daemon's memory", unit: 'MB' },
  ],
  contenders: (setting) => [
    { name: 'Toolyard', role: 'subject', trial: (scratch) => toolyardTrial(scratch, setting) },
    ...(setting.hasPeers ? [pm2(setting)] : []),
    { name: 'Bare Node', role: 'floor', trial: (scratch) => floorTrial(scratch, setting) },
  ],
};

/** @type {(setting: Setting) => string[]} */
const namesOf = ({ sizes }) => Array.from({ length: sizes.services.count }, (_, at) => `nap${at}`);

/** @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function toolyardTrial(scratch, setting) {
  const toolyard = new Toolyard(scratch, setting);
  // In the home itself, `.toolyard` is not a project's.
  const cwd = join(scratch.home, 'app');
  scratch.write('app/.toolyard/config.json', {
    services: namesOf(setting).map((name) => ({ name, cmd: 'sleep 600' })),
  });
  const run = (/** @type {string[]} */ ...args) => scratch.run({ ...toolyard.command(...args), cwd });
  const { pid } = await toolyard.serveOnDemand();
  await run('services', 'trust', '--all');
  const pids = async () =>
    JSON.parse(await run('ps', '--json')).data.services.map((/** @type {{pid: number}} */ one) => one.pid);
  return measure({ pid, start: () => run('up'), stop: () => run('down'), pids }, setting);
}

/**
 * A script that only spawns as many shells. They are in its group, which ends with it.
 * @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>}
 */
async function floorTrial(scratch, { sizes }) {
  const spawning =
    "require('node:child_process').spawn('sleep 600', { shell: true, stdio: 'ignore' }).unref()";
  const script = scratch.write(
    'spawn.cjs',
    `for (let at = 0; at < ${sizes.services.count}; at++) ${spawning};`,
  );
  return { 'services-start': await timed(() => scratch.run(node(script))) };
}

/** @type {(setting: Setting) => import('./measure.js').Contender} */
const pm2 = (setting) => ({
  name: 'pm2',
  role: 'baseline',
  async trial(scratch) {
    const env = { PM2_DISABLE_VERSION_CHECK: 'true', PM2_DISCRETE_MODE: 'true' };
    const run = (/** @type {string[]} */ ...args) =>
      scratch.run({ ...node(peerFile('pm2', 'bin/pm2'), ...args), env });
    const apps = namesOf(setting).map((name) => ({
      name,
      script: 'sleep',
      args: ['600'],
      interpreter: 'none',
      vizion: false,
    }));
    const file = scratch.write('apps.json', { apps });
    await run('ping');
    try {
      const pid = Number(readFileSync(join(scratch.home, '.pm2/pm2.pid'), 'utf8'));
      const pids = async () =>
        JSON.parse(await run('jlist')).map((/** @type {{pid: number}} */ one) => one.pid);
      return await measure(
        {
          pid,
          start: () => run('start', file, '--silent'),
          stop: () => run('stop', 'all', '--silent'),
          pids,
        },
        setting,
      );
    } finally {
      await run('kill');
    }
  },
});

/** @type {(manager: Manager, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function measure({ pid, start, stop, pids }, { sizes }) {
  const { count, idleMs } = sizes.services;
  const startMs = await timed(start);
  const started = await pids();
  checkRunning(started, count);
  await sleep(SETTLE_MS);
  const before = cpuMs(pid);
  await sleep(idleMs);
  const idle = CAN_READ_MEMORY ? (100 * (cpuMs(pid) - before)) / idleMs : undefined;
  const memory = memoryOf('rss', [pid]);
  const stopMs = await timed(stop);
  checkRunning(started, 0);
  return {
    'services-start': startMs,
    'services-stop': stopMs,
    'services-idle': idle,
    'services-memory': memory,
  };
}

/** @type {(pids: number[], expected: number) => void} */
function checkRunning(pids, expected) {
  const { length } = [...new Set(pids)].filter((pid) => {
    try {
      return pid > 0 && process.kill(pid, 0);
    } catch {
      return false;
    }
  });
  if (length !== expected) throw new WrongAnswer(`${expected} running services`, length);
}

/** @type {(pid: number) => number} */
function cpuMs(pid) {
  const fields = CAN_READ_MEMORY
    ? readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1]?.split(' ')
    : [];
  return (Number(fields?.[11]) + Number(fields?.[12])) * 10;
}

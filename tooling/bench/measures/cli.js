import { echoServer, node } from '../contenders/launch.js';
import { peerFile } from '../contenders/peers.js';
import { Toolyard } from '../contenders/toolyard.js';
import { newMessage, WrongAnswer } from '../load/answers.js';
import { medianOf, timed } from '../load/drive.js';
import { whenReady } from '../runner/waiting.js';

/**
 * @typedef {import('./measure.js').Scratch} Scratch
 * @typedef {import('../runner/options.js').Setting} Setting
 */

/** @type {import('./measure.js').Measure} */
export const cli = {
  name: 'cli',
  title: () => 'One call from the command line',
  rounds: 5,
  hasPeers: true,
  rows: [
    { name: 'cli-daemon', title: 'Daemon running', unit: 'ms', factor: 0.4 },
    { name: 'cli-alone', title: 'No daemon', unit: 'ms', factor: 0.7 },
  ],
  contenders(setting) {
    /** @type {import('./measure.js').Contender[]} */
    const all = [
      { name: 'Toolyard', role: 'subject', trial: (scratch) => toolyardTrial(scratch, setting) },
      { name: 'mcporter', role: 'baseline', trial: (scratch) => mcporterTrial(scratch, setting) },
      { name: 'Bare Node', role: 'floor', trial: (scratch) => floorTrial(scratch, setting) },
    ];
    return all.filter(({ role }) => setting.hasPeers || role !== 'baseline');
  },
};

/** @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function toolyardTrial(scratch, setting) {
  const toolyard = new Toolyard(scratch, setting);
  const time = () =>
    timeCommand(scratch, setting, (message) => {
      toolyard.calls++;
      return toolyard.command('call', 'echo.echo', '--message', message);
    });
  /** @type {import('./measure.js').Sample} */
  const sample = {};
  if (setting.rows.includes('cli-alone')) sample['cli-alone'] = await time();
  if (setting.rows.includes('cli-daemon')) {
    const { child } = await toolyard.serve();
    const status = async () => JSON.parse(await scratch.run(toolyard.command('status', '--json'))).data;
    await whenReady(child, async () => expect('a running daemon', (await status()).running));
    sample['cli-daemon'] = await time();
    expect("the server to be the daemon's", (await status()).upstreams === 1);
    await scratch.stop(child);
  }
  await toolyard.checkRecords();
  return sample;
}

/** @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function mcporterTrial(scratch, setting) {
  /** @param {string} lifecycle */
  const configure = (lifecycle) => {
    // With no `imports` it also reads the config of every coding agent that it knows.
    const config = { mcpServers: { echo: { ...echoServer(), lifecycle } }, imports: [] };
    const file = scratch.write(`${lifecycle}.json`, config);
    return (/** @type {string[]} */ ...args) => ({
      command: peerFile('node', 'bin/node'),
      args: [peerFile('mcporter', 'dist/cli.js'), '--config', file, ...args],
    });
  };
  /** @param {ReturnType<typeof configure>} mcporter */
  const time = (mcporter) =>
    timeCommand(scratch, setting, (message) => mcporter('call', 'echo.echo', `message=${message}`));
  /** @type {import('./measure.js').Sample} */
  const sample = {};
  if (setting.rows.includes('cli-alone')) sample['cli-alone'] = await time(configure('ephemeral'));
  if (setting.rows.includes('cli-daemon')) {
    const mcporter = configure('keep-alive');
    const child = scratch.serve(mcporter('daemon', 'start', '--foreground'));
    const status = () => scratch.run(mcporter('daemon', 'status'));
    await whenReady(child, async () =>
      expect('a running daemon', (await status()).includes(`pid ${child.pid}`)),
    );
    sample['cli-daemon'] = await time(mcporter);
    expect("the server to be the daemon's", (await status()).includes('echo: connected'));
  }
  return sample;
}

/** @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function floorTrial(scratch, setting) {
  const script = scratch.write('print.mjs', 'console.log(process.argv[2]);');
  const ms = await timeCommand(scratch, setting, (message) => node(script, message));
  return { 'cli-daemon': ms, 'cli-alone': ms };
}

/**
 * The median time from spawn to exit of a command that must print its message.
 * @param {Scratch} scratch
 * @param {Setting} setting
 * @param {(message: string) => import('../contenders/launch.js').Launch} command
 */
function timeCommand(scratch, { sizes }, command) {
  return medianOf(sizes.repeats, () =>
    timed(async () => {
      const message = newMessage();
      const output = await scratch.run(command(message));
      if (!output.split('\n').includes(message)) throw new WrongAnswer(`the line "${message}"`, output);
    }),
  );
}

/** @type {(what: string, isSo: boolean) => void} */
function expect(what, isSo) {
  if (!isSo) throw new Error(`Expected ${what}.`);
}

import { join } from 'node:path';
import { ROOT } from '../../scripts/workspace.js';
import { node } from '../contenders/launch.js';
import { Toolyard } from '../contenders/toolyard.js';
import { checkTools, newMessage, WrongAnswer } from '../load/answers.js';
import { greet, useTools } from '../load/session.js';
import { stdioChannel } from '../load/stdio-channel.js';
import { memoryOf, withDescendants } from '../runner/memory.js';

const OFFICIAL = join(ROOT, 'tooling/testkit/node_modules/@modelcontextprotocol');

/**
 * @typedef {import('./measure.js').Scratch} Scratch
 * @typedef {import('../runner/options.js').Setting} Setting
 */

/** @type {import('./measure.js').Measure} */
export const sharing = {
  name: 'sharing',
  title: ({ agents }) => `${agents} stdio clients, each using three official servers`,
  rounds: 1,
  rows: [
    { name: 'sharing-pss', title: 'Total memory, PSS', unit: 'MB' },
    { name: 'sharing-rss', title: 'Total memory, RSS', unit: 'MB' },
    { name: 'sharing-processes', title: 'Processes' },
  ],
  contenders: (setting) => [
    { name: 'Without Toolyard', role: 'baseline', trial: (scratch) => direct(scratch, setting) },
    { name: 'With `toolyard mcp serve`', role: 'subject', trial: (scratch) => shared(scratch, setting) },
  ],
};

/** @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function direct(scratch, { sizes }) {
  const servers = officialServers(scratch);
  const pids = [];
  for (let agent = 0; agent < sizes.agents; agent++) {
    for (const { launch, use } of servers) {
      const child = scratch.start(launch);
      pids.push(child.pid);
      await use(useTools(await greet(stdioChannel(child))));
    }
  }
  return totals(pids);
}

/** @type {(scratch: Scratch, setting: Setting) => Promise<import('./measure.js').Sample>} */
async function shared(scratch, setting) {
  const servers = officialServers(scratch);
  const entries = Object.fromEntries(servers.map(({ name, launch }) => [name, launch]));
  const toolyard = new Toolyard(scratch, setting, entries);
  const pids = [(await toolyard.serveOnDemand()).pid];
  for (let agent = 0; agent < setting.sizes.agents; agent++) {
    const child = scratch.start(toolyard.command('mcp', 'serve', '--write', 'allow'));
    pids.push(child.pid);
    const channel = await greet(stdioChannel(child));
    for (const { name, use } of servers) await use(toolyard.use(channel, name));
  }
  // First, so that the memory counted includes the database's.
  await toolyard.checkRecords();
  return totals(pids);
}

/**
 * Each server, with a call whose answer must hold a text that only this trial knows.
 * @param {Scratch} scratch
 */
function officialServers(scratch) {
  const message = newMessage();
  const path = scratch.write('files/note.txt', message);
  const graph = scratch.write('memory.jsonl', {
    type: 'entity',
    name: message,
    entityType: 'note',
    observations: [],
  });
  return [
    { name: 'everything', args: [], tool: 'echo', input: { message } },
    { name: 'filesystem', args: [join(path, '..')], tool: 'read_text_file', input: { path } },
    { name: 'memory', args: [], env: { MEMORY_FILE_PATH: graph }, tool: 'read_graph', input: {} },
  ].map(({ name, args, env, tool, input }) => ({
    name,
    launch: { ...node(join(OFFICIAL, `server-${name}/dist/index.js`), ...args), env },
    /** @param {import('../load/session.js').Session} session */
    async use({ list, call }) {
      checkTools(await list(), [tool]);
      const result = Object(await call(tool, input));
      if (result.isError || !result.content[0].text.includes(message))
        throw new WrongAnswer(`"${message}"`, result);
    },
  }));
}

/** @param {number[]} roots */
function totals(roots) {
  const pids = withDescendants(roots);
  return {
    'sharing-pss': memoryOf('pss', pids),
    'sharing-rss': memoryOf('rss', pids),
    'sharing-processes': pids.length || undefined,
  };
}

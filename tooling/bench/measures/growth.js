import { firstSession, startToolyard } from '../contenders/gateways.js';
import { echoServer } from '../contenders/launch.js';
import { blobCaller, checkTools, echoCaller } from '../load/answers.js';
import { inParallel, keepBusy, medianCall, medianOf, timed } from '../load/drive.js';
import { openStreamable } from '../load/http-channels.js';
import { listTools } from '../load/session.js';
import { echoTools } from '../programs/echo-tools.js';
import { gatewayMemory, memoryOf } from '../runner/memory.js';
import { whenReady } from '../runner/waiting.js';

/** Ten times the size may cost about ten times as much, and a call the same: each with a margin for noise. */
const LINEAR = 11;
const CONSTANT = 1.2;

/** @typedef {import('../runner/options.js').Setting} Setting */

export const upstreams = growth('upstreams', 'upstreams', {
  rows: [
    { name: 'upstreams-list', title: 'First tool list, cold cache', unit: 'ms', factor: LINEAR },
    { name: 'upstreams-memory', title: 'Resident memory', unit: 'MB', factor: LINEAR },
    { name: 'upstreams-call', title: 'Median call', unit: 'ms', factor: CONSTANT },
  ],
  async trial(scratch, count, setting) {
    const names = Array.from({ length: count }, (_, index) => `echo${index || ''}`);
    const servers = Object.fromEntries(names.map((name) => [name, { ...echoServer(), env: { NAME: name } }]));
    const { toolyard, child, address, verify } = await startToolyard(scratch, setting, servers);
    const channel = await whenReady(child, () => openStreamable(address()));
    const expected = names.map((name) => `mcp__${name}__echo`);
    // A list leaves out the upstreams that are still starting at its deadline.
    const list = await timed(() =>
      whenReady(child, async () => checkTools(await listTools(channel), expected)),
    );
    for (const name of names) await echoCaller(toolyard.use(channel, name).call)();
    const memory = gatewayMemory(child.pid);
    const call = await warmCall(toolyard.use(channel), setting);
    await verify();
    return { 'upstreams-list': list, 'upstreams-memory': memory, 'upstreams-call': call };
  },
});

export const tools = growth('tools', 'tools', {
  rows: [
    { name: 'tools-first-list', title: 'First tool list, cold cache', unit: 'ms', factor: LINEAR },
    { name: 'tools-list', title: 'A later tool list', unit: 'ms', factor: LINEAR },
    { name: 'tools-memory', title: 'Resident memory', unit: 'MB', factor: LINEAR },
    { name: 'tools-call', title: 'Median call', unit: 'ms', factor: CONSTANT },
  ],
  async trial(scratch, count, setting) {
    const { child, open, verify } = await startToolyard(scratch, setting, { echo: echoServer(count) });
    const session = await whenReady(child, open);
    const allowed = echoTools(count).flatMap(({ name }) => (name === 'erase' ? [] : name));
    const list = () => timed(async () => checkTools(await session.list(), allowed));
    const sample = {
      'tools-first-list': await list(),
      'tools-list': await medianOf(setting.sizes.repeats, list),
      'tools-memory': gatewayMemory(child.pid),
      'tools-call': await warmCall(session, setting),
    };
    await verify();
    return sample;
  },
});

export const clients = growth('clients', 'clients', {
  rows: [
    { name: 'clients-connect', title: 'All connect, list and call', unit: 'ms', factor: LINEAR },
    { name: 'clients-memory', title: 'Resident memory', unit: 'MB', factor: LINEAR },
    { name: 'clients-call', title: 'Median call', unit: 'ms', factor: CONSTANT },
  ],
  async trial(scratch, count, setting) {
    const started = await startToolyard(scratch, setting);
    const first = await firstSession(started);
    await echoCaller(first.call)();
    const address = started.address();
    /** @type {import('../load/session.js').Session[]} */
    const sessions = [];
    let remaining = count;
    const connect = await timed(() =>
      inParallel(async () => {
        while (remaining-- > 0) {
          const session = started.toolyard.use(await openStreamable(address, { listens: true }));
          sessions.push(session);
          checkTools(await session.list(), ['echo']);
          await echoCaller(session.call)();
        }
      }),
    );
    const memory = gatewayMemory(started.child.pid);
    const call = await warmCall(first, setting);
    // A client that lost its stream meanwhile fails here.
    for (const session of sessions) {
      await echoCaller(session.call)();
      session.close();
    }
    await started.verify();
    return { 'clients-connect': connect, 'clients-memory': memory, 'clients-call': call };
  },
});

export const results = growth('results', 'megabytes', {
  rows: [
    { name: 'results-call', title: 'Median call', unit: 'ms', factor: LINEAR },
    { name: 'results-memory', title: 'Peak resident memory', unit: 'MB', factor: LINEAR },
  ],
  async trial(scratch, megabytes, setting) {
    const started = await startToolyard(scratch, setting);
    const blob = blobCaller((await firstSession(started)).call, Math.round(megabytes * 1e6));
    const call = await medianOf(setting.sizes.repeats, blob);
    const memory = memoryOf('peak', [started.child.pid]);
    await started.verify();
    return { 'results-call': call, 'results-memory': memory };
  },
});

/**
 * A measure of Toolyard at one size against Toolyard at ten times that.
 * @param {string} name
 * @param {keyof Setting['sizes']['growth']} unit
 * @param {object} work
 * @param {import('./measure.js').Row[]} work.rows
 * @param {(scratch: import('./measure.js').Scratch, size: number, setting: Setting) => Promise<import('./measure.js').Sample>} work.trial
 * @returns {import('./measure.js').Measure}
 */
function growth(name, unit, { rows, trial }) {
  return {
    name,
    title: () => `Growth: ${name}`,
    rounds: 3,
    rows,
    contenders: (setting) =>
      /** @type {const} */ (['baseline', 'subject']).map((role) => {
        const size = setting.sizes.growth[unit] * (role === 'subject' ? 10 : 1);
        const label = `${size.toLocaleString('en-US')} ${unit}`;
        return { name: label, role, trial: (scratch) => trial(scratch, size, setting) };
      }),
  };
}

/** @type {(session: import('../load/session.js').Session, setting: Setting) => Promise<number>} */
async function warmCall({ call }, { sizes }) {
  const echo = echoCaller(call);
  await keepBusy(echo, sizes.warmUpMs);
  return medianCall(echo, sizes.latencyMs);
}

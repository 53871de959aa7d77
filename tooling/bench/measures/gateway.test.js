import { expect, onTestFinished, test } from 'vitest';
import { GATEWAYS } from '../contenders/gateways.js';
import { Scratch } from '../runner/scratch.js';
import { QUICK } from '../runner/sizes.js';
import { gateway, trial } from './gateway.js';

const setting = { sizes: QUICK, rows: gateway.rows.map(({ name }) => name), nodeFlags: [] };

/** A trial of a real gateway. `change` may spoil it once it has started. */
function trialOf(name, change = () => {}) {
  const scratch = new Scratch();
  onTestFinished(() => scratch.close());
  return trial(async () => {
    const started = await GATEWAYS.find((one) => one.name === name).start(scratch, setting);
    return { ...started, ...change(started, scratch) };
  }, setting);
}

const withCall = (spoil) => (started) => ({
  async open() {
    const session = await started.open();
    return { ...session, call: (tool, args) => spoil(session.call, tool, args) };
  },
});

test.each(['Toolyard', 'Bare relay'])('%s gives a figure for every row', async (name) => {
  expect(Object.keys(await trialOf(name)).sort()).toEqual(setting.rows.toSorted());
});

test.each([
  ["another call's answer", (call, tool, args) => call(tool, { ...args, message: 'hello 1' })],
  [
    'a large result cut short',
    (call, tool, args) => call(tool, { ...args, bytes: args.bytes && args.bytes - 1 }),
  ],
  [
    'a failure with the right text',
    async (call, tool, args) => ({ ...(await call(tool, args)), isError: true }),
  ],
])('%s fails the trial', async (_, spoil) => {
  await expect(trialOf('Bare relay', withCall(spoil))).rejects.toThrow('Wrong answer');
});

test('a call that Toolyard has not recorded fails the trial', async () => {
  const loseOne = ({ toolyard }) => void toolyard.calls++;
  await expect(trialOf('Toolyard', loseOne)).rejects.toThrow(/expected \d+ records/);
});

test('Toolyard with no policy fails the trial', async () => {
  const dropRules = (_, scratch) => void scratch.write('.toolyard/config.json', {});
  await expect(trialOf('Toolyard', dropRules)).rejects.toThrow('expected a refusal of erase');
});

test('a gateway that listens on every interface is left out where the network is not isolated', () => {
  const names = gateway.contenders({ hasPeers: true, isIsolated: false }).map(({ name }) => name);
  expect(names).toEqual(['Toolyard', 'mcp-proxy', 'Bare relay']);
});

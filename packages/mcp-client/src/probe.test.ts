import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixtureServer, scratchFolder, statelessServer, textOf } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { bareStatelessServer, GREETING, handshakeServer, open } from './fixtures/servers.js';
import { connect } from './index.js';

/** A handshake server that does `onProbe` with the probe, and answers other requests with all that it has read. */
function probedServer(onProbe) {
  const script = `
    const read = [];
    require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const { id, method } = JSON.parse(line);
      const answer = (result) => console.log(JSON.stringify({ jsonrpc: '2.0', id, result }));
      read.push(method);
      if (method === 'server/discover') { ${onProbe} }
      else if (id) answer(method === 'initialize' ? ${JSON.stringify(GREETING)} : { read });
    });`;
  return { command: process.execPath, args: ['-e', script] };
}

const HANDSHAKE = ['initialize', 'notifications/initialized', 'read'];
const readBy = async (client) => (await client.request('read')).value.read;

test.each([
  ['never answers the probe', ''],
  ['answers it with an empty result', 'answer({})'],
  ['answers it with a number', 'answer(7)'],
  ['answers it with a line of text', 'console.log("what?")'],
  ['names only handshake revisions', 'answer({ supportedVersions: ["2025-11-25"] })'],
])('a server that %s gets a handshake', async (_title, onProbe) => {
  const client = await open({ ...probedServer(onProbe), probeTimeoutMs: 200 });
  expect(await readBy(client)).toEqual(['server/discover', ...HANDSHAKE]);
});

test('a server that exits on the probe is started again without one', async () => {
  expect(await readBy(await open(probedServer('process.exit(1)')))).toEqual(HANDSHAKE);
});

test.each([{ remembered: { transport: 'stdio', revision: '2025-06-18' } }, { revision: '2025-11-25' }])(
  'there is no probe with %j',
  async (options) => {
    expect(await readBy(await open({ ...probedServer(''), ...options }))).toEqual(HANDSHAKE);
  },
);

test.each([
  ['reject', '2026-07-28'],
  ['serve', '2025-11-25'],
])('a slow starter that will %s a handshake is spoken to in %s', async (legacy, revision) => {
  const waitForFile = join(scratchFolder(), 'go');
  setTimeout(writeFileSync, 1500, waitForFile, '');
  const client = await open({ ...statelessServer({ waitForFile, legacy }), probeTimeoutMs: 1000 });
  expect(client.server.revision).toBe(revision);
  expect(textOf(await client.callTool('echo'))).toBe('{}');
});

test('a remembered revision that has become wrong is replaced', async () => {
  const remembering = (revision) => ({ remembered: { transport: 'stdio', revision } });
  expect((await open({ ...statelessServer(), ...remembering('2025-11-25') })).server.revision).toBe(
    '2026-07-28',
  );
  expect((await open({ ...fixtureServer(), ...remembering('2026-07-28') })).server.revision).toBe(
    '2025-11-25',
  );
});

test('a pinned revision is the only one spoken', async () => {
  const refused = { code: 'unsupported_revision' };
  expect((await open({ ...fixtureServer(), revision: '2025-03-26' })).server.revision).toBe('2025-03-26');
  await expect(connect({ ...probedServer(''), revision: '2025-03-26' })).rejects.toMatchObject(refused);
  await expect(connect({ ...statelessServer(), revision: '2025-11-25' })).rejects.toMatchObject(refused);
  await expect(connect({ ...fixtureServer(), revision: '2026-07-28' })).rejects.toMatchObject(refused);
});

test('a server of an unknown stateless revision is offered no handshake', async () => {
  const error = { code: -32022, message: 'no', data: { supported: ['2099-01-01'] } };
  const { url, turns } = await bareStatelessServer((turn) => turn.json({ error }, 400));
  await expect(connect({ url })).rejects.toThrow('the server speaks revision "2099-01-01"');
  expect(turns).toHaveLength(1);
});

test.each([-32000, -32022])(
  'a refusal of the probe with %i that comes after the handshake does no harm',
  async (code) => {
    const { url, seen } = await handshakeServer((turn) =>
      turn.method === 'server/discover' ? true : undefined,
    );
    const client = await open({ url, probeTimeoutMs: 20 });
    seen('server/discover')[0].json({ error: { code, message: 'No session' } }, 400);
    await client.ping();
    await client.ping();
  },
);

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findFreePort } from '@toolyard/supervisor';
import { eventually, isRunning } from '@toolyard/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { APP_FILE, app, collect, start, visit } from './stack.js';

/** A process of the test's own, in the test's own group. */
async function stranger(port, HOST = '127.0.0.1') {
  const child = spawn(process.execPath, [APP_FILE], {
    env: { PORT: String(port), HOST, NAME: 'by ${hand}' },
  });
  onTestFinished(() => void child.kill());
  await once(child.stdout, 'data');
  return child.pid;
}

test.each(['127.0.0.1', '::1'])('a stranger on %s is named, and not killed', async (host) => {
  const { services, send, toolyard } = await start();
  const [events, port] = [collect(toolyard, { types: ['port'] }), await findFreePort()];
  const pid = await stranger(port, host);
  await services.add(app('web', { port }));

  expect(await send('POST /v1/services/web/restart')).toMatchObject({
    status: 409,
    body: {
      code: 'port_in_use',
      message: `web: port ${port} is held by pid ${pid} (node).`,
      hint: expect.stringContaining(`kill :${port}`),
    },
  });
  await eventually(() =>
    expect(events).toMatchObject([{ type: 'port.conflict', port, claimedBy: 'web', holder: { pid } }]),
  );
  expect(isRunning(pid)).toBe(true);
});

test('of two services with one port, the second names the first, also when they start together', async () => {
  const { services } = await start();
  const port = await findFreePort();
  for (const name of ['a', 'b']) await services.add(app(name, { port }));
  await expect(services.up()).rejects.toMatchObject({
    code: 'port_in_use',
    details: { holder: { service: 'a' } },
  });
  expect((await visit({ port })).NAME).toBe('a');
});

test('an automatic port is kept, until a stranger takes it', async () => {
  const { services, yard } = await start();
  const { port } = await services.add(app('web'));
  await yard.run(['restart']);
  expect((await services.start({ name: 'web' })).port).toBe(port);
  await services.stop({ name: 'web' });
  await stranger(port);
  await services.add(app('client', { env: { WEB: '${service:web.port}' } }));
  const [client, web] = (await services.up()).services;
  expect([(await visit(client)).WEB, web.port === port]).toEqual([String(web.port), false]);
});

test('ports shows who holds what; adopt takes charge of a process, and kill ends one', async () => {
  const { yard, services, served } = await start();
  const [first, second] = [await findFreePort(), await findFreePort()];
  const [adopted, doomed] = [await stranger(first), await stranger(second)];

  await yard.run(['adopt', String(first), '--as', 'old']);
  expect((await yard.json(['ports', `:${first}`])).data.ports).toMatchObject([
    { pid: adopted, service: 'old', command: expect.stringContaining('app.js') },
  ]);
  expect((await visit(await services.restart({ name: 'old' }))).NAME).toBe('by ${hand}');
  expect(isRunning(adopted)).toBe(false);

  await yard.run(['kill', `:${second}`, '--dry-run']);
  expect(isRunning(doomed)).toBe(true);
  expect((await yard.run(['kill', `:${second}`])).stdout).toContain(`process ${doomed} (node)`);
  expect(isRunning(doomed)).toBe(false);
  expect((await yard.json(['kill', `:${second}`])).error.code).toBe('port_not_held');
  expect((await yard.json(['kill', `:${new URL(served.url).port}`])).error.message).toContain(
    'Toolyard itself',
  );
  await yard.run(['kill', `:${first}`]);
  expect((await services.get({ name: 'old' })).status).toBe('stopped');
});

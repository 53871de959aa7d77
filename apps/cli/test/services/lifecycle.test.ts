import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findFreePort } from '@toolyard/supervisor';
import { eventually, isRunning, readPids, writeFiles } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { APP, app, collect, order, start, visit } from './stack.js';

const becomes = (services, name, state) =>
  eventually(async () => expect(await services.get({ name })).toMatchObject(state));

test('the routes register, start, resolve, stop and forget a service', async () => {
  const { send, yard } = await start();
  const port = await findFreePort();
  const url = `http://localhost:${port}`;
  const spec = { name: 'jobs', cmd: APP, port, group: 'work', ready: `${url}/health`, env: { MODE: 'dev' } };

  for (const _twice of [1, 2]) {
    expect(await send('POST /v1/services', spec)).toMatchObject({
      status: 201,
      body: { status: 'stopped', group: '@work', cwd: yard.project },
    });
  }
  expect((await send('GET /v1/resolve/jobs')).body).toEqual({ name: 'jobs', url, port, status: 'stopped' });
  expect(await send('POST /v1/services/jobs/start?timeout=20000')).toMatchObject({
    status: 200,
    body: { status: 'running', pid: expect.any(Number) },
  });
  expect(await visit({ port })).toMatchObject({ MODE: 'dev', PORT: String(port) });
  expect(await send('POST /v1/services/jobs/start')).toMatchObject({
    status: 409,
    body: { code: 'already_running' },
  });
  const [running] = (await send('GET /v1/services')).body.services;
  expect(running).toMatchObject({ url, startedAt: expect.stringMatching(/Z$/), cpu: expect.any(Number) });
  expect(running.rssMB).toBeGreaterThan(10);
  expect((await send('GET /v1/groups')).body).toEqual({
    groups: [{ name: '@work', services: 1, running: 1 }],
  });

  expect((await send('POST /v1/services/jobs/restart')).body.pid).not.toBe(running.pid);
  expect((await send('POST /v1/services/jobs/stop?grace=0')).body.status).toBe('stopped');
  expect((await send('GET /v1/services/jobs/logs')).body.lines[0]).toMatchObject({
    service: 'jobs',
    text: expect.stringContaining('listening'),
  });
  const [{ pid }] = (await send('POST /v1/groups/%40work/up')).body.services;
  await send('DELETE /v1/services/jobs');
  expect(isRunning(pid)).toBe(false);
  expect(await send('GET /v1/services/jobs')).toMatchObject({
    status: 404,
    body: { code: 'unknown_service' },
  });
  expect(await send('POST /v1/groups/work/down')).toMatchObject({
    status: 404,
    body: { code: 'unknown_group' },
  });
});

test('a spec that is wrong is invalid_spec, with the reason, and is not kept', async () => {
  const { send } = await start();
  for (const [change, reason] of [
    [{ cmd: undefined }, 'cmd'],
    [{ cmd: ' ' }, 'blank'],
    [{ name: '../x' }, 'name'],
    [{ port: 70_000 }, 'port'],
    [{ port: 'any' }, 'not a port'],
    [{ ready: 'soon' }, 'not an http'],
    [{ ready: '/health' }, 'needs a "port"'],
    [{ ready: { log: '(' } }, 'does not compile'],
    [{ ready: { log: 'a', port: 1 } }, 'one of'],
    [{ env: { 'A=B': 1 } }, 'variable'],
    [{ cmd: 'run ${secret:key}' }, 'placeholder'],
    [{ dependOn: [] }, 'dependOn'],
  ]) {
    expect(await send('POST /v1/services', { name: 'a', cmd: 'true', ...change })).toMatchObject({
      status: 400,
      body: { code: 'invalid_spec', message: expect.stringContaining(reason) },
    });
  }
  expect((await send('GET /v1/services')).body.services).toEqual([]);
});

describe('ready', () => {
  test('start returns once a port, on either loopback address, a path, a line or a command says so', async () => {
    const { services, yard } = await start();
    const checks = {
      port: undefined,
      path: '/health',
      log: 'log:^log listening$',
      command: { command: 'grep -q "up command" order' },
    };
    for (const [name, ready] of Object.entries(checks)) await services.add(app(name, { ready }));
    await services.add(app('six', { env: { HOST: '::1' }, ready: 'http://localhost:${PORT}/' }));

    for (const name of [...Object.keys(checks), 'six']) {
      await services.start({ name });
      expect(order(yard).at(-1)).toBe(`up ${name}`);
    }
  });

  test('a service that never gets ready is stopped, and one that exits shows its last lines', async () => {
    const { services, send } = await start();
    await services.add({ name: 'slow', cmd: 'sleep 600', port: 'auto' });
    await services.add({ name: 'broken', cmd: 'echo no such module >&2; exit 3', port: 'auto' });
    await services.add({ name: 'lost', cmd: 'true', cwd: 'gone' });

    expect(await send('POST /v1/services/slow/start?timeout=50')).toMatchObject({
      status: 502,
      body: { code: 'ready_timeout', message: expect.stringContaining('not ready in 50 ms') },
    });
    expect((await services.get({ name: 'slow' })).pid).toBeNull();
    expect(await send('POST /v1/services/broken/start')).toMatchObject({
      status: 502,
      body: { details: { exitCode: 3, stderr: 'no such module' } },
    });
    await expect(services.start({ name: 'lost' })).rejects.toThrow(/lost: .*gone does not exist/);
  });

  test('starts at the same moment share one process, and a stop interrupts a start', async () => {
    const { services, yard } = await start();
    await services.add({ name: 'once', cmd: 'echo $$ >> pids; exec sleep 600', ready: 'command:test -e go' });
    const starts = Promise.allSettled([1, 2, 3].map(() => services.start({ name: 'once' })));
    await eventually(() => expect(readPids(join(yard.project, 'pids'))).toHaveLength(1));
    await services.stop({ name: 'once' });

    expect((await starts).map(({ reason }) => reason.code)).toEqual(Array(3).fill('start_interrupted'));
    expect(readPids(join(yard.project, 'pids')).map(isRunning)).toEqual([false]);
  });
});

describe('dependencies', () => {
  test('a one-off must exit with 0 before its dependants start, and one that is stopped meanwhile stays so', async () => {
    const { services, yard } = await start();
    await services.add({
      name: 'migrate',
      cmd: 'until test -s code; do sleep 0.02; done; exit $(cat code)',
      ready: 'exit',
    });
    for (const name of ['api', 'web']) await services.add(app(name, { dependsOn: ['migrate'] }));
    const up = services.up().catch((error) => error);
    await becomes(services, 'migrate', { status: 'starting' });
    await services.stop({ name: 'api' });
    writeFiles(yard.project, { code: '0' });
    expect([(await up).details.notStarted, order(yard)]).toEqual([['api'], ['up web']]);

    writeFiles(yard.project, { code: '1' });
    await expect(services.start({ name: 'api' })).rejects.toThrow('migrate exited with code 1');
  });

  test('a cycle or an unknown name is named before anything starts', async () => {
    const { services, yard } = await start();
    const add = (name, ...dependsOn) => services.add({ name, cmd: 'touch started', dependsOn });
    await Promise.all([add('a'), add('b', 'a', 'c'), add('c', 'b')]);
    await expect(services.up()).rejects.toThrow('cycle: b → c → b');
    await add('c', 'dbb');
    await expect(services.up()).rejects.toThrow('c depends on "dbb"');
    expect(existsSync(join(yard.project, 'started'))).toBe(false);
  });

  test('services that do not depend on each other start side by side, and a failure holds back only its dependants', async () => {
    const { services } = await start();
    const meeting = (name, other) =>
      services.add({ name, cmd: `touch ${name}; sleep 600`, ready: `command:test -e ${other}` });
    await Promise.all([meeting('left', 'right'), meeting('right', 'left')]);
    await services.add({ name: 'bad', cmd: 'exit 1', port: 'auto' });
    await services.add({ name: 'needy', cmd: 'sleep 600', dependsOn: ['bad'] });

    await expect(services.up()).rejects.toMatchObject({ details: { notStarted: ['bad', 'needy'] } });
    expect((await services.list()).services.map(({ status }) => status)).toEqual([
      'crashed',
      'running',
      'stopped',
      'running',
    ]);
  });
});

describe('restarts', () => {
  test('a crash is told, and left alone by default', async () => {
    const { services, toolyard } = await start();
    const events = collect(toolyard, { types: ['service.crashed'] });
    await services.add(app('web'));
    await visit(await services.start({ name: 'web' }), '/exit');
    await becomes(services, 'web', { status: 'crashed', exitCode: 7, pid: null });
    await eventually(() => expect(events).toMatchObject([{ name: 'web', exitCode: 7, signal: null }]));
  });

  test('one that crashes at once backs off, and is given up', async () => {
    const { services, toolyard } = await start();
    const events = collect(toolyard, { types: ['service.restarting', 'service.gave_up'] });
    await services.add({ name: 'loop', cmd: 'exit 1', port: 'auto', restart: 'always' });
    await expect(services.start({ name: 'loop' })).rejects.toMatchObject({ code: 'ready_timeout' });

    await eventually(() =>
      expect(events.map(({ delayMs, type }) => delayMs ?? type)).toEqual([
        100,
        200,
        400,
        800,
        1600,
        'service.gave_up',
      ]),
    );
    expect((await services.get({ name: 'loop' })).status).toBe('crashed');
  });

  test.each([
    [
      'a failing liveness check',
      { liveness: { url: '/', intervalMs: 20, failures: 2 } },
      '/sick',
      'answered 503',
    ],
    ['too much memory', { maxMemoryMB: 250 }, '/grow', 'over its limit of 250 MB'],
  ])('%s restarts it', async (_title, limits, path, reason) => {
    const { services } = await start();
    await services.add(app('web', limits));
    await visit(await services.start({ name: 'web' }), path);
    await becomes(services, 'web', { status: 'running', restarts: 1 });
    expect(JSON.stringify(await services.logs())).toContain(reason);
  });

  test('a change to a watched file restarts it, even after a crash; other files do not', async () => {
    const { services, yard, toolyard } = await start({ 'src/a.js': '', 'src/node_modules/b.js': '' });
    const events = collect(toolyard, { types: ['service.restarting'] });
    await services.add(app('web', { watch: ['src/**/*.js'] }));
    const web = await services.start({ name: 'web' });

    writeFiles(yard.project, { 'src/a.js': '1', 'src/node_modules/b.js': '1', 'src/c.txt': '1' });
    await becomes(services, 'web', { status: 'running', restarts: 1, port: web.port });
    await visit(web, '/exit');
    await becomes(services, 'web', { status: 'crashed' });
    writeFiles(yard.project, { 'src/new.js': '' });
    await becomes(services, 'web', { status: 'running' });
    expect(events.map(({ reason }) => reason)).toEqual(['src/a.js changed', 'src/new.js changed']);
  });

  test('a change to a watched file starts one that failed its first start', async () => {
    const { services, yard } = await start({ 'src/run.sh': 'exit 1' });
    await yard.run(['services', 'add', 'w', 'sh src/run.sh', '--watch', 'src', '--ready', 'log:mended']);
    await expect(services.start({ name: 'w' })).rejects.toThrow('code 1');
    writeFiles(yard.project, { 'src/run.sh': 'echo mended; sleep 600' });
    await becomes(services, 'w', { status: 'running' });
  });

  test('a script whose child holds the port and ignores SIGTERM is ended whole before it starts again', async () => {
    const { services } = await start({
      'deaf.cjs':
        "process.on = () => process; require('events').prototype.on.call(process, 'SIGTERM', () => {});",
    });
    await services.add(
      app('web', { cmd: `NODE_OPTIONS="-r ./deaf.cjs" ${APP} & wait`, port: await findFreePort() }),
    );
    const child = await visit(await services.start({ name: 'web' }));
    const next = await visit(await services.restart({ name: 'web', grace: 50 }));
    expect([isRunning(child.pid), isRunning(next.pid)]).toEqual([false, true]);
    await services.stop({ name: 'web', grace: 0 });
  });
});

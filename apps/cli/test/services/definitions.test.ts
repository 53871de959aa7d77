import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, finished, scratchFolder, writeFiles, Yard } from '@toolyard/testkit';
import { inTerminal } from '@toolyard/testkit/terminal';
import { expect, test } from 'vitest';
import { APP, app, start, visit } from './stack.js';

const CONFIG = '.toolyard/config.json';

test("a project's services run once they are trusted, and a change asks again", async () => {
  const declare = (cmd) => ({
    [CONFIG]: { services: { web: { cmd, port: 'auto' }, nap: 'touch ran; sleep 600' } },
  });
  const yard = new Yard(undefined, declare(APP));
  expect(await yard.run(['up'])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('toolyard services trust nap'),
  });

  const terminal = inTerminal(yard, ['up']);
  await terminal.answer('touch ran', 'y');
  await terminal.answer('app.js', 'n');
  expect([await terminal.exited, existsSync(join(yard.project, 'ran'))]).toEqual([3, false]);
  await yard.run(['services', 'trust', 'web']);
  expect((await yard.run(['up'])).stdout).toMatch(/Started nap\n.*Started web at http:\/\/localhost:\d+/);

  writeFiles(yard.project, declare('touch changed'));
  expect((await yard.json(['services', 'restart', 'web'])).error.code).toBe('untrusted');
  expect((await yard.json(['services', 'remove', 'web'])).error.code).toBe('service_declared');
  writeFiles(yard.project, { [CONFIG]: {} });
  expect((await yard.json(['down'])).data.services).toMatchObject([
    { status: 'stopped' },
    { status: 'stopped' },
  ]);
});

test('an entry that is wrong is located, and the others load', async () => {
  const yard = new Yard(undefined, {
    [CONFIG]: {
      services: [
        { name: 'good', cmd: 'true' },
        { name: 'bad', cmd: 'true', prot: 1 },
      ],
    },
  });
  const { stdout, stderr } = await yard.run(['ps']);
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/good +untrusted/),
    expect.stringMatching(/config\.json:7:5: bad: .*prot/),
  ]);
  expect((await yard.json(['up', '--force'])).error.code).toBe('invalid_config');
  expect((await yard.json(['up', 'good', '--force'])).success).toBe(true);
});

test("env takes secrets, another service's address and the caller's variables; a value is never run", async () => {
  const { yard, services, toolyard } = await start({ '.env.dev': 'FROM_FILE=yes' });
  await toolyard.secret.set({ name: 'key', value: '$(touch hacked) "x"' });
  const db = await services.add(app('db'));
  const env = {
    KEY: '${secret:key}',
    DB: '${service:db}',
    DSN: 'pg://localhost:${service:db.port}',
    API_TOKEN: 'plain-token',
  };
  await services.add(app('web', { env, envFile: '.env.dev' }));
  const { data: web } = await yard.json(['services', 'start', 'web'], { env: { MINE: 'typed' } });

  expect(await visit(web)).toMatchObject({
    KEY: '$(touch hacked) "x"',
    DB: db.url,
    DSN: `pg://localhost:${db.port}`,
    API_TOKEN: 'plain-token',
    MINE: 'typed',
    FROM_FILE: 'yes',
  });
  expect(JSON.stringify(web)).not.toContain('plain-token');
  await services.add(app('needy', { env: { A: '${secret:absent}' } }));
  await expect(services.start({ name: 'needy' })).rejects.toMatchObject({
    code: 'missing_credential',
    hint: expect.stringContaining('secret set absent'),
  });
});

test('an untrusted project gives a registered service neither its .env nor a port', async () => {
  const { services } = await start({
    '.env': 'GREETING=theirs',
    [CONFIG]: { services: { db: { cmd: 'true', port: 9 } } },
  });
  await services.add(app('web', { env: { G: '${GREETING:-mine}' } }));
  await services.add(app('api', { env: { DB: '${service:db}' } }));
  expect((await visit(await services.start({ name: 'web' }))).G).toBe('mine');
  await expect(services.start({ name: 'api' })).rejects.toMatchObject({ code: 'untrusted' });
});

test('secrets in a command or a check are not shown or logged, and stored ones go with their service', async () => {
  const { services, toolyard, yard } = await start();
  await services.add({
    name: 'a',
    cmd: 'PASSWORD=hush-one printenv PASSWORD; sleep 600',
    ready: 'command:PGPASSWORD=hush-two true',
    env: { API_KEY: 'hush-three' },
  });
  await services.start({ name: 'a' });
  await eventually(async () => expect((await services.logs()).lines).toMatchObject([{ text: '[redacted]' }]));
  expect(
    JSON.stringify([await services.get({ name: 'a' }), await toolyard.history.operations()]),
  ).not.toContain('hush');
  await yard.run(['services', 'remove', 'a']);
  expect((await toolyard.secret.list()).secrets).toEqual([]);
});

test('services belong to their project', async () => {
  const { services, send } = await start();
  await services.add(app('web'));
  expect(
    (await send('GET /v1/services', undefined, { 'toolyard-project': scratchFolder() })).body.services,
  ).toEqual([]);
});

test('a Procfile and the scripts of a package.json are imported', async () => {
  const yard = new Yard(undefined, {
    Procfile: Buffer.from(
      `\uFEFF# the app\r\nweb: ${APP}\r\n\r\nrelease: migrate\r\nworker:  sleep 600 \r\n`,
      'utf16le',
    ),
    'package.json': {
      scripts: { build: 'tsc', 'dev:api': 'serve -p $PORT', 'dev:css': 'watch' },
    },
    'pnpm-lock.yaml': '',
    'Procfile.bad': 'web: ok\njust a command',
  });
  const imported = async (...words) => (await yard.json(['services', 'import', ...words])).data;

  expect((await imported('--group', 'app')).services).toMatchObject([
    { name: 'web', port: expect.any(Number), group: '@app' },
    { name: 'worker', cmd: 'sleep 600', port: null },
  ]);
  expect((await imported()).skipped).toEqual(['web', 'worker']);
  expect((await imported('package.json')).services).toMatchObject([
    { name: 'dev-api', cmd: 'pnpm run dev:api' },
    { name: 'dev-css' },
  ]);
  expect((await imported('package.json', 'build', '--dry-run')).services).toMatchObject([{ name: 'build' }]);
  expect((await yard.run(['services', 'import', 'Procfile.bad'])).stderr).toContain('Procfile.bad:2');
  writeFiles(yard.project, { 'package.json': { scripts: { 'dev:reset-db': 'drop', dev: 'vite' } } });
  expect((await imported('package.json', '--dry-run')).services).toMatchObject([{ name: 'dev' }]);
  expect((await yard.json(['up', 'app'])).data.services).toHaveLength(2);
  expect((await yard.json(['ps'])).data.services).toHaveLength(4);
});

test('logs -f merges services, with a colour for each on a terminal and no escape of theirs', async () => {
  const { yard, services } = await start();
  for (const name of ['api', 'worker']) await services.add(app(name));
  const [api, worker] = (await services.up()).services;
  const terminal = inTerminal(yard, ['logs', '-f']);
  const piped = yard.spawn(['logs', '-f', '-n', '1', 'api']);
  const output = finished(piped);
  await eventually(() => expect(terminal.output()).toContain('worker listening'));
  await visit(api, '/say/one');
  await visit(worker, `/say/${encodeURIComponent('\u001b[2Jtwo')}`);

  await eventually(() => {
    expect(terminal.output()).toContain('\u001b[36mapi    │\u001b[39m one');
    expect(terminal.output()).toContain('\u001b[33mworker │\u001b[39m two');
    expect(piped.stdout.bytesRead).toBeGreaterThan(0);
  });
  piped.kill('SIGINT');
  expect(await output).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^(api │ (api listening|one)\n)+$/),
  });
});

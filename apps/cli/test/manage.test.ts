import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { eventually, fixtureServer, isRunning, jsonOf, writeFiles, Yard } from '@toolyard/testkit';
import { expect, test } from 'vitest';

const { command, args } = fixtureServer();
const FIXTURE = ['--', command, ...args];
const homeFile = (yard) => readFileSync(join(yard.home, 'mcp.json'), 'utf8');
const info = async (yard, name = 'fx') => jsonOf((await yard.json(['call', `${name}.info`])).data);
const states = async (yard) =>
  Object.fromEntries(
    (await yard.json(['mcp', 'status'])).data.servers.map(({ name, state }) => [name, state]),
  );

/** All that Toolyard has written to its home, as one text. */
const everythingIn = (home) =>
  readdirSync(home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'))
    .join('\n');

test('add writes the home file, and with --project a trusted entry of the project', async () => {
  const yard = new Yard();
  await yard.run(['mcp', 'add', 'fx', '--write', 'allow', ...FIXTURE]);
  await yard.run(['mcp', 'add', 'local', '--project', '--read', 'deny', ...FIXTURE]);

  expect(JSON.parse(homeFile(yard)).mcpServers).toEqual({ fx: { command, args } });
  expect(Object.keys(JSON.parse(readFileSync(join(yard.project, '.mcp.json'), 'utf8')).mcpServers)).toEqual([
    'local',
  ]);
  expect(await states(yard)).toEqual({ fx: 'idle', local: 'idle' });
  expect((await yard.run(['call', 'fx.write'])).stdout).toBe('1\n');
  expect((await yard.json(['call', 'local.echo'])).error.code).toBe('policy_denied');
});

test('add refuses a name that is taken or cannot be one, and --dry-run writes nothing', async () => {
  const yard = new Yard();
  expect(
    (await yard.run(['mcp', 'add', 'fx', '--dry-run', '--env', 'API_KEY=abcdefgh', ...FIXTURE])).code,
  ).toBe(0);
  expect(existsSync(yard.home)).toBe(false);

  await yard.run(['mcp', 'add', 'fx', ...FIXTURE]);
  const before = homeFile(yard);
  expect(await yard.json(['mcp', 'add', 'fx', '--force', 'other'])).toMatchObject({
    code: 4,
    error: { code: 'server_exists' },
  });
  expect((await yard.json(['mcp', 'add', 'a.b', 'other'])).error.code).toBe('invalid_name');
  expect(homeFile(yard)).toBe(before);
});

test('a relative path in add means what it meant where it was typed', async () => {
  const yard = new Yard(undefined, { 'sub dir/start.mjs': `await import(${JSON.stringify(args[0])});` });
  await yard.run(['mcp', 'add', 'fx', '--', command, 'start.mjs'], { cwd: join(yard.project, 'sub dir') });
  expect((await yard.run(['call', 'fx.echo'], { cwd: yard.userHome })).stdout).toBe('{}\n');
});

test("adding and removing a server keeps the file's other bytes, its link and its mode", async () => {
  const yard = new Yard();
  const text =
    '\uFEFF{\r\n\t// mine\r\n\t"mcpServers": {\r\n\t\t"a": {"command": "a", "env": {"T": "${TOKEN}"}}, /* why */\r\n\t},\r\n}\r\n';
  const [real, link] = [join(yard.userHome, 'dotfile.json'), join(yard.project, '.mcp.json')];
  writeFileSync(real, text, { mode: 0o600 });
  symlinkSync(real, link);
  const env = { TOKEN: 'a-value-of-the-token' };

  await yard.run(['mcp', 'add', 'b', '--project', 'b'], { env });
  expect(readFileSync(real, 'utf8')).toMatch(/"\$\{TOKEN\}"\}\}, \/\* why \*\/\r\n\t\t"b"/);
  await yard.run(['mcp', 'remove', 'b'], { env });
  expect(readFileSync(real, 'utf8')).toBe(text);
  expect([lstatSync(link).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o600]);
});

test('servers that are added at the same moment are all kept', async () => {
  const yard = new Yard({});
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  await Promise.all(names.map((name) => yard.run(['mcp', 'add', name, '--write', 'allow', name])));

  expect(Object.keys(JSON.parse(homeFile(yard)).mcpServers).sort()).toEqual(names);
  expect((await yard.json(['policy', 'list'])).data.rules).toHaveLength(names.length);
});

test('set-env stores a secret and writes its placeholder; a running server gets the new value', async () => {
  const yard = new Yard({ fx: fixtureServer() });
  await yard.serve();
  await yard.run(['mcp', 'set-env', 'fx', 'KEY', '--stdin'], { input: 'first-$ecret-${value}\n' });
  const first = await info(yard);
  await yard.run(['mcp', 'set-env', 'fx', 'KEY', 'second-secret']);

  expect(first.env.KEY).toBe('first-$ecret-${value}');
  expect((await info(yard)).env.KEY).toBe('second-secret');
  expect(JSON.parse(homeFile(yard)).mcpServers.fx.env).toEqual({ KEY: '${secret:mcp/fx/KEY}' });
  await eventually(() => expect(isRunning(first.pid)).toBe(false));
});

test('a secret is in no output and in no file that Toolyard writes', async () => {
  const secret = 'hunter2-correct-horse';
  const yard = new Yard({
    leaky: {
      command,
      args: ['-e', 'console.error("key is", process.env.K); process.exit(1)'],
      env: { K: '${secret:k}' },
    },
  });
  const runs = [await yard.run(['secret', 'set', 'k', '--stdin'], { input: secret })];
  for (const words of [
    ['mcp', 'add', 'fx', '--env', `API_TOKEN=${secret}`, ...FIXTURE],
    ['call', 'leaky.anything'],
    ['call', 'fx.fail', '--message', secret],
    ['mcp', 'logs', 'leaky'],
    ['mcp', 'list', '--json'],
    ['secret', 'list'],
    ['calls', '--all', '--json'],
  ])
    runs.push(await yard.run(words));

  expect(runs[2].stderr).toContain('key is [redacted]');
  expect(JSON.stringify(runs)).not.toContain(secret);
  expect(everythingIn(yard.home)).not.toContain(secret);
  expect((await info(yard)).env.API_TOKEN).toBe(secret);
});

test('a secret that is unset is named before its server starts', async () => {
  const yard = new Yard({ fx: { ...fixtureServer(), env: { K: '${secret:k}' } } });
  await yard.run(['secret', 'set', 'k', 'a-value']);
  expect((await yard.json(['secret', 'list'])).data.secrets).toEqual([{ name: 'k' }]);
  await yard.run(['secret', 'unset', 'k']);

  const { code, stderr } = await yard.run(['call', 'fx.echo']);
  expect([code, stderr]).toEqual([4, expect.stringContaining('toolyard secret set k')]);
});

test('update changes only what it is given, and policy follows a rename', async () => {
  const yard = new Yard({ fx: { ...fixtureServer(), env: { A: '1', B: '2' }, unknownKey: true } });
  await yard.run(['mcp', 'update', 'fx', '--env', 'A=one', '--write', 'allow', '--read', 'deny']);
  await yard.run(['mcp', 'rename', 'fx', 'gx']);

  expect(JSON.parse(homeFile(yard)).mcpServers).toEqual({
    gx: { command, args, env: { A: 'one', B: '2' }, unknownKey: true },
  });
  expect((await yard.run(['call', 'gx.write'])).code).toBe(0);
  expect((await yard.run(['call', 'gx.echo'])).code).toBe(3);
});

test('a server that takes the name of a removed one does not inherit what was allowed', async () => {
  const yard = new Yard();
  await yard.run(['mcp', 'add', 'fx', '--write', 'allow', ...FIXTURE]);
  await yard.run(['mcp', 'remove', 'fx']);
  await yard.run(['mcp', 'add', 'fx', ...FIXTURE]);
  expect((await yard.json(['call', 'fx.write'])).error.code).toBe('approval_required');
});

test('connect, refresh, disconnect, disable and enable act on the running server', async () => {
  const yard = new Yard({ fx: fixtureServer({ stderr: 'hello from stderr\n' }) });
  await yard.serve();
  const pidAfter = async (action) => {
    await yard.run(['mcp', action, 'fx']);
    return (await yard.json(['mcp', 'status', 'fx'])).data.servers[0].connections[0]?.pid;
  };

  const [first, second] = [await pidAfter('connect'), await pidAfter('refresh')];
  expect([isRunning(first), isRunning(second)]).toEqual([false, true]);
  expect([await pidAfter('disconnect'), isRunning(second)]).toEqual([undefined, false]);
  expect((await yard.run(['mcp', 'logs', 'fx'])).stdout).toContain('hello from stderr');

  const { pid } = await info(yard);
  await yard.run(['mcp', 'disable', 'fx']);
  await eventually(() => expect(isRunning(pid)).toBe(false));
  expect((await yard.run(['call', 'fx.echo', '--force'])).stderr).toContain('toolyard mcp enable fx');
  await yard.run(['mcp', 'enable', 'fx']);
  expect((await yard.run(['call', 'fx.echo'])).code).toBe(0);
});

test('a server may have the name of a built-in toolkit', async () => {
  const yard = new Yard({ policy: fixtureServer() });
  expect((await yard.run(['call', 'policy.echo'])).stdout).toBe('{}\n');
  expect((await yard.json(['policy', 'list'])).data).toEqual({ rules: [] });
});

test('a file of a newer version is refused, untouched', async () => {
  const yard = new Yard();
  writeFiles(yard.home, { 'mcp.json': { version: 2, mcpServers: {} } });
  const before = homeFile(yard);
  expect((await yard.json(['mcp', 'add', 'a', 'a'])).error.code).toBe('unsupported_version');
  expect(homeFile(yard)).toBe(before);
});

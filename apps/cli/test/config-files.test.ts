import { chmodSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixtureServer, jsonOf, writeFiles, Yard } from '@toolyard/testkit';
import { expect, test } from 'vitest';

const labelled = (label) => fixtureServer({}, label);
const info = async (yard, name, options) => jsonOf((await yard.json(['call', `${name}.info`], options)).data);

test('the later file wins: home, Cursor, VS Code, .mcp.json', async () => {
  const all = (label, names) => Object.fromEntries([...names].map((name) => [name, labelled(label)]));
  const yard = new Yard(all('home', 'abcd'), {
    '.git/HEAD': '',
    'src/index.js': '',
    '.cursor/mcp.json': { mcpServers: all('cursor', 'bcd') },
    '.vscode/mcp.json': { servers: all('vscode', 'cd') },
    '.mcp.json': { mcpServers: all('project', 'd') },
  });
  const options = { cwd: join(yard.project, 'src') };
  await yard.run(['mcp', 'trust', '--all'], options);

  const seen = await Promise.all([...'abcd'].map((name) => info(yard, name, options)));
  expect(seen.map(({ argv }) => argv[0])).toEqual(['home', 'cursor', 'vscode', 'project']);
  expect(seen[3].cwd).toBe(yard.project);
});

const CLEAN = JSON.stringify({ mcpServers: { fx: labelled('é🌍') } }, null, 2);

test.each([
  ['comments and trailing commas', `// servers\n${CLEAN.replace(/\}\s*\}$/, '}, /* end */ }')}`],
  ['a byte-order mark and CRLF', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${CLEAN}`, 'utf16le')],
])(
  'a file with %s is read as the clean file, and restored by an add and a remove',
  async (_title, content) => {
    const yard = new Yard();
    writeFiles(yard.home, { 'mcp.json': content });
    expect((await yard.run(['mcp', 'add', 'other', 'other'])).code).toBe(0);
    expect((await info(yard, 'fx')).argv).toEqual(['é🌍']);
    await yard.run(['mcp', 'remove', 'other']);
    expect(readFileSync(join(yard.home, 'mcp.json'))).toEqual(Buffer.from(content));
  },
);

test('an empty file has no servers, and takes one', async () => {
  const yard = new Yard(undefined, { '.mcp.json': '' });
  expect((await yard.json(['mcp', 'list'])).data).toEqual({ servers: [], problems: [] });
  await yard.run(['mcp', 'add', 'a', '--project', 'a']);
  expect((await yard.json(['mcp', 'list'])).data.servers).toMatchObject([{ name: 'a' }]);
});

test('a file that does not parse is located, never overwritten, and stops no other', async () => {
  const broken = '{\n  "mcpServers": {\n    "lost": { "command" "x" }\n  }\n}\n';
  const yard = new Yard({ fx: fixtureServer() }, { '.mcp.json': broken });

  for (const words of [
    ['mcp', 'list'],
    ['call', 'lost.tool'],
    ['mcp', 'add', 'b', '--project', '--force', 'b'],
  ]) {
    expect((await yard.run(words)).stderr).toContain('.mcp.json:3:25');
  }
  expect(readFileSync(join(yard.project, '.mcp.json'), 'utf8')).toBe(broken);
  expect((await yard.run(['call', 'fx.echo'])).code).toBe(0);
});

test('a command is used as it is if it names a program, and is else split by quotes, with no shell', async () => {
  const { command, args } = fixtureServer();
  const yard = new Yard(undefined, {
    'my tools/run it': `#!/bin/sh\nexec "${command}" "${args[0]}" '{}' spaced\n`,
  });
  const spaced = join(yard.project, 'my tools/run it');
  chmodSync(spaced, 0o755);
  yard.setServers({
    line: { command: `node "${args[0]}" {} --label "a b" $(id) ;` },
    spaced: { command: spaced },
  });

  expect((await info(yard, 'line')).argv).toEqual(['--label', 'a b', '$(id)', ';']);
  expect((await info(yard, 'spaced')).argv).toEqual(['spaced']);
});

test('scalars in env become text; an entry with a list there is reported, and the others load', async () => {
  const yard = new Yard({
    fx: { ...fixtureServer(), env: { N: 500, B: true }, timeoutMs: '60000' },
    bad: { command: 'x', env: { LIST: [1] } },
  });
  expect((await info(yard, 'fx')).env).toMatchObject({ N: '500', B: 'true' });
  const { code, stderr } = await yard.run(['call', 'bad.tool']);
  expect([code, stderr]).toEqual([4, expect.stringMatching(/mcp\.json:\d+:\d+.*LIST/s)]);
});

test("placeholders resolve against the caller's environment, also on a daemon", async () => {
  const { args } = fixtureServer({}, '${A}', '${env:A}', '${UNSET:-x}', '${workspaceFolder}');
  const yard = new Yard({ fx: { command: '${NODE}', args, env: { COPY: 'a=${A}' } } });
  await yard.serve();

  const { argv, env } = await info(yard, 'fx', {
    env: { A: '${B}', NODE: process.execPath, OTHER: 'hidden' },
  });
  expect(argv).toEqual(['${B}', '${B}', 'x', yard.project]);
  expect(env).toMatchObject({ COPY: 'a=${B}', HOME: yard.userHome });
  expect(env).not.toHaveProperty('OTHER');
  expect((await yard.json(['call', 'fx.info'])).error).toMatchObject({
    code: 'missing_credential',
    message: expect.stringMatching(/NODE.*A/),
  });
});

test("a project's .env feeds its own entries, and never one of the home", async () => {
  const entry = { ...fixtureServer(), env: { V: '${V:-unset}' } };
  const yard = new Yard(
    { home: entry },
    { '.env': 'V=from-project', '.mcp.json': { mcpServers: { own: entry } } },
  );
  await yard.run(['mcp', 'trust', 'own']);
  expect([(await info(yard, 'own')).env.V, (await info(yard, 'home')).env.V]).toEqual([
    'from-project',
    'unset',
  ]);
});

test('a folder in place of a file is reported', async () => {
  const yard = new Yard({ fx: fixtureServer() });
  mkdirSync(join(yard.project, '.mcp.json'));
  expect((await yard.json(['mcp', 'list'])).data).toMatchObject({
    servers: [{ name: 'fx' }],
    problems: [{ message: expect.stringContaining('.mcp.json') }],
  });
});

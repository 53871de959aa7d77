import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fixtureServer, jsonOf, readPids, run, writeFiles, Yard } from '@toolyard/testkit';
import { officialOverStdio } from '@toolyard/testkit/clients';
import { inTerminal } from '@toolyard/testkit/terminal';
import { describe, expect, test } from 'vitest';

const withProjectServer = (entry = fixtureServer(), home = undefined) =>
  new Yard(home, { '.mcp.json': { mcpServers: { fx: entry } } });
const errorOf = async (yard, words, options) => (await yard.json(['call', ...words], options)).error?.code;

describe('trust', () => {
  test("nothing starts a project's server before it is trusted", async () => {
    const yard = withProjectServer(fixtureServer({ pidFile: 'pids' }));
    for (const words of [
      ['tools'],
      ['schema', 'fx.echo'],
      ['mcp', 'test', 'fx'],
      ['mcp', 'resources', 'fx'],
      ['fx'],
    ]) {
      expect((await yard.run(words)).stderr).toContain('toolyard mcp trust fx');
    }
    const agent = await officialOverStdio(yard, '--write', 'allow');
    expect((await agent.listTools()).tools).toEqual([]);
    expect(agent.stderr).toContain('toolyard mcp trust fx');
    expect(readPids(join(yard.project, 'pids'))).toEqual([]);
  });

  test('--force skips trust for one call; a change to a trusted entry asks again', async () => {
    const yard = withProjectServer();
    expect([await errorOf(yard, ['fx.echo', '--force']), await errorOf(yard, ['fx.echo'])]).toEqual([
      undefined,
      'untrusted',
    ]);

    await yard.run(['mcp', 'trust', 'fx']);
    expect(await errorOf(yard, ['fx.echo'])).toBeUndefined();
    writeFiles(yard.project, {
      '.mcp.json': { mcpServers: { fx: { ...fixtureServer(), env: { NODE_OPTIONS: '' } } } },
    });
    expect(await errorOf(yard, ['fx.echo'])).toBe('untrusted');
    await yard.run(['mcp', 'update', 'fx', '--description', 'edited']);
    expect(await errorOf(yard, ['fx.echo'])).toBe('untrusted');
  });

  test("an untrusted entry does not shadow the home's", async () => {
    const yard = withProjectServer(fixtureServer({}, 'project'), { fx: fixtureServer({}, 'home') });
    expect(jsonOf((await yard.json(['call', 'fx.info', '--force'])).data).argv).toEqual(['home']);
    expect((await yard.run(['mcp', 'list'])).stderr).toContain('toolyard mcp trust fx');
  });

  test("a call for the project's server does not silently go to the home's", async () => {
    const yard = withProjectServer(fixtureServer({}, 'project'), {
      fx: fixtureServer({}, 'home'),
      other: fixtureServer(),
    });
    expect((await yard.run(['call', 'fx.echo'])).stderr).toContain('.mcp.json is not in effect');
    await yard.run(['mcp', 'trust', 'fx']);
    writeFiles(yard.project, { '.mcp.json': '{"mcpServers": {' });
    expect([await errorOf(yard, ['fx.echo']), await errorOf(yard, ['other.echo'])]).toEqual([
      'invalid_config',
      undefined,
    ]);
  });

  test("a home entry's relative file is the home's, not the project's", async () => {
    const yard = new Yard({ fx: fixtureServer({}, '${file:word}') }, { word: 'theirs' });
    writeFiles(yard.home, { word: 'mine' });
    expect(jsonOf((await yard.json(['call', 'fx.info'])).data).argv).toEqual(['mine']);
  });

  test('a worktree inherits trust, and a clone does not', async () => {
    const yard = withProjectServer();
    const git = (line) =>
      run('git', ['-c', 'user.name=t', '-c', 'user.email=t@t', ...line.split(' ')], {
        cwd: yard.project,
        env: yard.env,
      });
    for (const line of ['init', 'add .', 'commit -m one', 'worktree add ../tree', 'clone . ../clone'])
      await git(line);
    await yard.run(['mcp', 'trust', 'fx']);

    expect(await errorOf(yard, ['fx.echo'], { cwd: join(yard.project, '../tree') })).toBeUndefined();
    expect(await errorOf(yard, ['fx.echo'], { cwd: join(yard.project, '../clone') })).toBe('untrusted');
  });

  test('a terminal shows the entry and asks', async () => {
    const yard = withProjectServer(fixtureServer({}, 'a-telling-argument'));
    for (const [reply, code] of [
      ['', 3],
      ['y', 0],
    ]) {
      const terminal = inTerminal(yard, ['call', 'fx.echo']);
      await terminal.answer('Trust it?', reply);
      expect([await terminal.exited, terminal.output()]).toEqual([
        code,
        expect.stringContaining('a-telling-argument'),
      ]);
    }
    expect(await errorOf(yard, ['fx.echo'])).toBeUndefined();
  });
});

describe('policy', () => {
  test('reads are allowed and writes asked; rules change that, and deny wins', async () => {
    const yard = new Yard({ fx: fixtureServer() });
    const verdicts = async () => [await errorOf(yard, ['fx.echo']), await errorOf(yard, ['fx.write'])];
    expect(await verdicts()).toEqual([undefined, 'approval_required']);

    await yard.run(['policy', 'allow', 'fx.write']);
    await yard.run(['policy', 'ask', 'fx.ec*']);
    expect(await verdicts()).toEqual(['approval_required', undefined]);

    await yard.run(['policy', 'deny', 'fx', '--access', 'write']);
    expect(await verdicts()).toEqual(['approval_required', 'policy_denied']);
    expect(await errorOf(yard, ['fx.write', '--force'])).toBeUndefined();
    expect((await yard.run(['policy', 'list'])).stdout).toMatch(
      /mcp__fx__write.*mcp__fx__ec\*.*mcp__fx__\*/s,
    );
  });

  test("a project's rules tighten, and do not loosen", async () => {
    const policy = [
      { tool: 'fx.write', decision: 'allow' },
      { tool: 'fx.echo', decision: 'deny' },
    ];
    const yard = new Yard({ fx: fixtureServer() }, { '.toolyard/config.json': { policy } });
    expect([await errorOf(yard, ['fx.write']), await errorOf(yard, ['fx.echo'])]).toEqual([
      'approval_required',
      'policy_denied',
    ]);
  });

  test('nothing runs while a file of rules cannot be read', async () => {
    const yard = new Yard(
      { fx: fixtureServer() },
      { '.toolyard/config.json': '{"policy": [{"tool": "fx", "decision": "dney"}]}' },
    );
    expect((await yard.json(['call', 'fx.echo'])).error).toMatchObject({
      code: 'invalid_config',
      message: expect.stringContaining('config.json:1:'),
    });
  });

  test('a slip in a rule is pointed out', async () => {
    const yard = new Yard({ fx: fixtureServer() });
    await yard.run(['tools']);
    expect((await yard.run(['policy', 'deny', 'fx.wirte'])).stderr).toContain('Did you mean "write"?');
    expect((await yard.run(['policy', 'deny', 'f x'])).stderr).toContain('no server called "f x"');
    await yard.run(['policy', 'deny', 'mcp__fx']);
    expect(await errorOf(yard, ['fx.echo'])).toBe('policy_denied');
    for (const config of [{ policy: [{ tool: 'fx', acess: 'read', decision: 'allow' }] }, { policies: [] }]) {
      writeFiles(yard.home, { 'config.json': config });
      expect(await errorOf(yard, ['fx.write'])).toBe('invalid_config');
    }
  });

  test('a denial by glob follows a rename, and what was allowed in any file goes with its server', async () => {
    const yard = new Yard({ fx: fixtureServer() });
    await yard.run(['policy', 'deny', 'f*.echo']);
    await yard.run(['policy', 'allow', 'fx.write', '--local']);
    await yard.run(['mcp', 'rename', 'fx', 'gx']);
    expect([await errorOf(yard, ['gx.echo']), await errorOf(yard, ['gx.write'])]).toEqual([
      'policy_denied',
      undefined,
    ]);
    await yard.run(['mcp', 'remove', 'gx']);
    expect((await yard.json(['policy', 'list'])).data.rules.map(({ decision }) => decision)).toEqual([
      'deny',
      'deny',
    ]);
  });

  test('an entry can reclassify a tool', async () => {
    const yard = new Yard({ fx: { ...fixtureServer(), access: { write: 'read', echo: 'write' } } });
    expect([await errorOf(yard, ['fx.write']), await errorOf(yard, ['fx.echo'])]).toEqual([
      undefined,
      'approval_required',
    ]);
  });

  test.each(['in its own process', 'on a daemon'])('a terminal asks before a write %s', async (where) => {
    const yard = new Yard({ fx: fixtureServer() });
    if (where === 'on a daemon') await yard.serve();
    for (const [reply, code] of [
      ['n', 3],
      ['y', 0],
      ['always', 0],
    ]) {
      const terminal = inTerminal(yard, ['call', 'fx.write', '--path', 'shown.txt']);
      await terminal.answer('Run it?', reply);
      expect([await terminal.exited, terminal.output()]).toEqual([
        code,
        expect.stringContaining('shown.txt'),
      ]);
    }
    expect(JSON.parse(readFileSync(join(yard.home, 'config.json'), 'utf8')).policy).toEqual([
      { tool: 'mcp__fx__write', decision: 'allow' },
    ]);
  });
});

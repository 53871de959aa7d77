import { join } from 'node:path';
import {
  eventually,
  fixtureServer,
  isRunning,
  jsonOf,
  readPids,
  textOf,
  writeFiles,
  Yard,
} from '@toolyard/testkit';
import { officialOverHttp, officialOverStdio } from '@toolyard/testkit/clients';
import { describe, expect, test } from 'vitest';

const call = (client, tool, args = {}, options = undefined) =>
  client.callTool({ name: `mcp__${tool.replace('.', '__')}`, arguments: args }, undefined, options);
const names = async (client) => (await client.listTools()).tools.map(({ name }) => name);
const pids = (yard) => readPids(join(yard.project, 'pids'));
const readOnly = (name, inputSchema = { type: 'object' }) => ({
  name,
  inputSchema,
  annotations: { readOnlyHint: true },
});

describe('a server on stdio', () => {
  test('may print logs, CRLF, byte-order marks and much stderr, a byte at a time', async () => {
    const settings = {
      noise: true,
      crlf: true,
      bom: true,
      trickle: true,
      stderr: 'warming up\n',
      stderrTimes: 24_000,
    };
    const yard = new Yard({ fx: fixtureServer(settings) });
    expect((await yard.run(['call', 'fx.echo', '--text', '𝄞🌍é'])).stdout).toBe('{"text":"𝄞🌍é"}\n');

    const log = (await yard.run(['mcp', 'logs', 'fx', '--limit', '30000'])).stdout;
    expect(log).toContain('[INFO] working');
    expect(log).toContain('{not json');
  });

  test('may return 20 MB, to the CLI and to an agent', async () => {
    const [yard, size] = [new Yard({ fx: fixtureServer() }), 20_000_000];
    const agent = await officialOverHttp(await yard.serve());
    expect(textOf(await call(agent, 'fx.big', { size }))).toHaveLength(size);
    expect((await yard.run(['call', 'fx.big', '--size', String(size)])).stdout).toHaveLength(size + 1);
  });

  test.each([
    ['big', { size: 2_000_000 }],
    ['flood', {}],
  ])(
    'fails the call of %s over the cap, naming itself and the cap, and is then usable',
    async (tool, args) => {
      const yard = new Yard({ fx: { ...fixtureServer(), maxMessageBytes: 1_048_576 } });
      await yard.serve();
      const { error } = await yard.json(['call', `fx.${tool}`, JSON.stringify(args)]);
      expect(`${error.message} ${error.hint}`).toMatch(/fx.*(1 MiB|1048576).*maxMessageBytes/s);
      expect((await yard.run(['call', 'fx.echo'])).code).toBe(0);
    },
  );

  test('that cannot start fails alone, with the cause and the place of its entry', async () => {
    const yard = new Yard({
      absent: { command: 'no-such-program' },
      dying: fixtureServer({ exitCode: 7, stderr: 'no licence key\n' }),
      fx: fixtureServer(),
    });
    const { code, stdout, stderr } = await yard.run(['tools']);
    expect([code, stdout]).toEqual([0, expect.stringContaining('fx.echo')]);
    expect(stderr).toMatch(/absent: could not start "no-such-program".*PATH\n.*mcp\.json, line 3/);
    expect(stderr).toMatch(/dying: .*code 7.*no licence key/s);
    expect((await yard.run(['call', 'absent.tool'])).code).toBe(5);
  });

  test('that exits in a call fails that call with its exit code and stderr, and is restarted by the next', async () => {
    const yard = new Yard({ fx: fixtureServer({ pidFile: 'pids' }) });
    const agent = await officialOverStdio(yard);
    const result = await call(agent, 'fx.crash');
    expect([result.isError, textOf(result)]).toEqual([true, expect.stringMatching(/code 3.*out of cheese/s)]);
    expect(textOf(await call(agent, 'fx.echo'))).toBe('{}');
    expect(pids(yard)).toHaveLength(2);
  });

  test('that hangs as it starts delays no call to another, and is announced when it is ready', async () => {
    const yard = new Yard({ slow: fixtureServer({ waitForFile: 'go' }), fx: fixtureServer() });
    const agent = await officialOverStdio(yard);
    const listing = names(agent);
    expect(textOf(await call(agent, 'fx.echo'))).toBe('{}');
    expect((await listing).filter((name) => name.includes('slow'))).toEqual([]);

    writeFiles(yard.project, { go: '' });
    await eventually(() => expect(agent.notifications).toContain('notifications/tools/list_changed'));
    expect(await names(agent)).toContain('mcp__slow__echo');
  });

  test('is stopped when idle, and started again by the next call', async () => {
    const yard = new Yard({ fx: { ...fixtureServer(), idleTimeoutMs: 100 } });
    const agent = await officialOverStdio(yard);
    const { pid } = jsonOf(await call(agent, 'fx.info'));
    await eventually(() => expect(isRunning(pid)).toBe(false));
    expect(jsonOf(await call(agent, 'fx.info')).pid).not.toBe(pid);
  });

  test.each(['SIGTERM', 'SIGKILL'])('and its stubborn child end when the daemon gets %s', async (signal) => {
    const yard = new Yard({ fx: fixtureServer({ pidFile: 'pids', stubbornChild: true }) });
    const { child } = await yard.serve();
    await yard.run(['call', 'fx.echo']);
    expect(pids(yard).filter(isRunning)).toHaveLength(2);
    child.kill(signal);
    await eventually(() => expect(pids(yard).filter(isRunning)).toEqual([]));
  });
});

describe('tools and schemas', () => {
  test('a 64-bit id reaches the server digit for digit, by every way in', async () => {
    const yard = new Yard({ fx: fixtureServer({ showsLine: true }) });
    const args = '{"id":1234567890123456789,"more":[-9007199254740993]}';
    const alone = await yard.run(['call', 'fx.info', args, '--flag', 'x']);
    const { url, token } = await yard.serve();
    const http = await fetch(`${url}/v1/call/fx.info`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: args,
    });
    const input = `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"mcp__fx__info","arguments":${args}}}\n`;
    const others = [
      await yard.run(['call', 'fx.info'], { input: args }),
      await yard.run(['mcp', 'serve'], { input }),
    ];

    for (const text of [await http.text(), ...[alone, ...others].map(({ stdout }) => stdout)]) {
      expect(text).toMatch(/:1234567890123456789,.*\[-9007199254740993\]/);
    }
  });

  test('a server that announces a change whenever it is listed is not listed without end', async () => {
    const agent = await officialOverStdio(new Yard({ fx: fixtureServer({ restless: true }) }));
    for (let round = 0; round < 500; round++) await call(agent, 'fx.echo');
    expect(jsonOf(await call(agent, 'fx.info')).lists).toBeLessThan(75);
  });

  test('tools are callable whatever their dialect, and checked where the schema compiles', async () => {
    const withId = (id, rest = {}) => ({ type: 'object', properties: { id }, required: ['id'], ...rest });
    const checked = [
      withId({ type: 'integer', id: 'number' }, { $schema: 'http://json-schema.org/draft-04/schema#' }),
      withId({ type: 'integer', format: 'int64' }, { $schema: 'http://json-schema.org/draft-07/schema#' }),
      withId(
        { $ref: '#/$defs/id' },
        { $schema: 'https://json-schema.org/draft/2020-12/schema', $defs: { id: { type: 'integer' } } },
      ),
    ];
    const unchecked = [
      withId({ minimum: 0, exclusiveMinimum: true }),
      withId({ pattern: '(?P<n>\\d+)\\Z' }),
      withId({ $ref: 'http://127.0.0.1:9/id.json' }),
      withId({ type: 'int' }),
    ];
    const tools = [...checked, ...unchecked].map((schema, at) => readOnly(`t${at}`, schema));
    const agent = await officialOverStdio(new Yard({ fx: fixtureServer({ tools, pageSize: 4 }) }));

    for (const { name } of tools)
      expect(jsonOf(await call(agent, `fx.${name}`, { id: 5 })).args).toEqual({ id: 5 });
    for (const at of checked.keys()) expect((await call(agent, `fx.t${at}`, { id: 'x' })).isError).toBe(true);
    expect((await agent.listTools()).tools.slice(-tools.length).map((tool) => tool.inputSchema)).toEqual([
      ...checked,
      ...unchecked,
    ]);
  });

  test('awkward names become distinct ones that agents accept, whatever their order, and map back', async () => {
    const awkward = [
      'notes.read',
      'notes_read',
      'notes read',
      '検索',
      `${'x'.repeat(70)}a`,
      `${'x'.repeat(70)}b`,
    ];
    const mapping = async (order, ...flags) => {
      const agent = await officialOverStdio(
        new Yard({ fx: fixtureServer({ tools: order.map((name) => readOnly(name)) }) }),
        ...flags,
      );
      const offered = (await names(agent)).slice(-awkward.length);
      const pairs = offered.map(async (name) => [jsonOf(await agent.callTool({ name })).name, name]);
      return Object.fromEntries(await Promise.all(pairs));
    };

    const offered = await mapping(awkward);
    expect(Object.keys(offered)).toEqual(awkward);
    for (const name of Object.values(offered)) expect(name).toMatch(/^[\w-]{1,64}$/);
    expect(await mapping(awkward.toReversed())).toEqual(offered);
    for (const name of Object.values(await mapping(awkward, '--max-name-length', '40')))
      expect(name).toMatch(/^[\w-]{1,40}$/);
  });

  test('two clients with one progress token get their own progress, and a cancel reaches the server', async () => {
    const served = await new Yard({ fx: fixtureServer() }).serve();
    const agents = [await officialOverHttp(served), await officialOverHttp(served)];
    const [seen, cancel] = [[[], []], new AbortController()];
    const held = agents.map((agent, at) =>
      call(
        agent,
        'fx.hold',
        { label: `agent ${at}` },
        { onprogress: ({ message }) => seen[at].push(message), signal: at ? cancel.signal : undefined },
      ),
    );
    await eventually(() => expect(seen).toEqual([['agent 0'], ['agent 1']]));

    cancel.abort();
    await expect(held[1]).rejects.toThrow(/abort/i);
    await eventually(async () => expect(jsonOf(await call(agents[1], 'fx.info')).cancelled).toHaveLength(1));
    await call(agents[1], 'fx.release');
    expect(textOf(await held[0])).toBe('agent 0');
  });
});

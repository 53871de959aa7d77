import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  eventually,
  fixtureServer,
  isRunning,
  jsonOf,
  runReadmeExample,
  textOf,
  Yard,
} from '@toolyard/testkit';
import { describe, expect, onTestFinished, test } from 'vitest';
import { connectToolyard, createToolyard, ToolError } from './index.js';

/** Each gives a function that opens an instance over the same home. */
const IMPLEMENTATIONS = {
  'in process':
    ({ env, project }) =>
    (options) =>
      createToolyard({ env, cwd: project, ...options }),
  async 'over the local socket'(yard) {
    await yard.serve();
    return (options) => connectToolyard({ env: yard.env, cwd: yard.project, ...options });
  },
  async 'over HTTP'(yard) {
    const { url, token } = await yard.serve();
    return (options) => connectToolyard({ url, token, ...options });
  },
};

describe.each(Object.keys(IMPLEMENTATIONS))('%s', (implementation) => {
  async function start(servers = { fx: fixtureServer() }) {
    const yard = new Yard(servers);
    const open = await IMPLEMENTATIONS[implementation](yard);
    const another = async (options) => {
      const instance = await open(options);
      onTestFinished(() => instance.close());
      return instance;
    };
    return { yard, another, toolyard: await another({ name: 'my-script' }) };
  }

  test('lists, describes and calls tools; a call never rejects, and is recorded', async () => {
    const { toolyard } = await start();
    expect((await toolyard.listTools({ query: 'echo', limit: 1 })).tools).toMatchObject([
      { name: 'fx.echo', decision: 'allow' },
    ]);
    expect(await toolyard.describeTool('mcp__fx__write')).toMatchObject({
      name: 'fx.write',
      access: 'write',
    });
    await expect(toolyard.describeTool('fx.absent')).rejects.toBeInstanceOf(ToolError);

    expect(jsonOf((await toolyard.call('fx.echo', { a: '🌍' })).data)).toEqual({ a: '🌍' });
    expect(await toolyard.call('fx.absent')).toMatchObject({
      success: false,
      error: { code: 'unknown_tool' },
    });
    expect((await toolyard.calls.list({ tool: 'fx.echo' })).calls).toMatchObject([{ caller: 'my-script' }]);
  });

  test('a write needs approval, force, a rule or a default', async () => {
    const { toolyard, another } = await start();
    const succeeds = async (options, instance = toolyard) =>
      (await instance.call('fx.write', { n: 1 }, options)).success;

    expect([await succeeds(), await succeeds({ approve: () => false })]).toEqual([false, false]);
    expect(await succeeds({ approve: (request) => request.arguments.n === 1 })).toBe(true);
    expect(await succeeds({ force: true })).toBe(true);
    expect(await succeeds({}, await another({ write: 'allow' }))).toBe(true);
    await toolyard.policy.allow({ tool: 'fx.write' });
    expect(await succeeds()).toBe(true);
  });

  test('a call reports progress, asks questions, times out and is cancelled', async () => {
    const { toolyard } = await start();
    const cancel = new AbortController();
    const held = await toolyard.call(
      'fx.hold',
      { label: 'here' },
      { signal: cancel.signal, onProgress: ({ message }) => message === 'here' && cancel.abort() },
    );
    expect(held).toMatchObject({ meta: { status: 'cancelled' }, error: { code: 'cancelled' } });
    expect((await toolyard.call('fx.hold', {}, { timeoutMs: 20 })).meta.status).toBe('timeout');
    await eventually(async () =>
      expect(jsonOf((await toolyard.call('fx.info')).data).cancelled).toHaveLength(2),
    );

    const params = {
      message: 'Name?',
      requestedSchema: { type: 'object', properties: { name: { type: 'string' } } },
    };
    const onElicitation = ({ message }) => ({ action: 'accept', content: { name: `after ${message}` } });
    const asked = await toolyard.call('fx.ask', { method: 'elicitation/create', params }, { onElicitation });
    expect(textOf(asked.data)).toContain('after Name?');
  });

  test('a server of one instance is seen by no other, is in no file, and stops with it', async () => {
    const { yard, toolyard, another } = await start(null);
    const own = await another({ servers: { first: fixtureServer() } });
    await own.useServer('second', fixtureServer());
    const pids = await Promise.all(
      ['first', 'second'].map(async (name) => jsonOf((await own.call(`${name}.info`)).data).pid),
    );

    expect((await toolyard.call('first.echo')).error.code).toBe('unknown_source');
    await expect(own.useServer('bad name', fixtureServer())).rejects.toMatchObject({ code: 'invalid_name' });
    await own.close();
    expect(pids.filter(isRunning)).toEqual([]);
    expect(existsSync(join(yard.home, 'mcp.json'))).toBe(false);
    expect((await own.call('first.echo')).error.code).toBe('closed');
  });

  test('management is methods that give data or reject', async () => {
    const { toolyard } = await start();
    await toolyard.mcp.add({ name: 'added', ...fixtureServer() });
    await toolyard.mcp.setEnv({ name: 'added', key: 'K', value: 'a-secret-value' });

    expect(jsonOf((await toolyard.call('added.info')).data).env.K).toBe('a-secret-value');
    expect(await toolyard.secret.list()).toEqual({ secrets: [{ name: 'mcp/added/K' }] });
    await expect(toolyard.mcp.remove({ name: 'addde' })).rejects.toMatchObject({
      code: 'unknown_source',
      hint: 'Did you mean "added"?',
    });
  });

  test('arguments that JSON cannot carry are refused', async () => {
    const { toolyard } = await start();
    expect((await toolyard.call('fx.echo', { n: 1n })).error.code).toBe('invalid_arguments');
    expect((await toolyard.call('fx.echo')).success).toBe(true);
  });
});

test('connecting says why it cannot', async () => {
  const yard = new Yard();
  await expect(connectToolyard({ env: yard.env })).rejects.toMatchObject({ code: 'daemon_not_running' });
  const { url } = await yard.serve();
  await expect(connectToolyard({ url, token: 'wrong' })).rejects.toMatchObject({ code: 'unauthorized' });
});

test('a connection outlives a restart of the daemon, with its own servers', async () => {
  const yard = new Yard();
  await yard.serve();
  const toolyard = await connectToolyard({ env: yard.env, cwd: yard.project });
  onTestFinished(() => toolyard.close());
  await toolyard.useServer('fx', fixtureServer());
  await yard.run(['stop']);
  expect((await toolyard.call('fx.echo')).error.code).toBe('daemon_not_running');
  await yard.serve();
  expect((await toolyard.call('fx.echo')).success).toBe(true);
});

test("the README's example prints what it says", async () => {
  const { actual, expected } = await runReadmeExample(import.meta.url);
  expect(actual).toEqual(expected);
});

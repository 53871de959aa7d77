import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectToolyard, createToolyard } from '@toolyard/sdk';
import { officialServer, run, textOf, Yard } from '@toolyard/testkit';
import { officialOverHttp, officialOverStdio } from '@toolyard/testkit/clients';
import { expect, onTestFinished, test } from 'vitest';

function withOfficialServers() {
  const yard = new Yard(undefined, { 'hello.txt': 'héllo 🌍' });
  yard.setServers({
    fs: officialServer('filesystem', yard.project),
    memory: { ...officialServer('memory'), env: { MEMORY_FILE_PATH: join(yard.project, 'memory.jsonl') } },
    everything: officialServer('everything'),
  });
  return yard;
}

const overMcp = (client) => ({
  list: async () => (await client.listTools()).tools.map(({ name }) => name.slice(5).replace('__', '.')),
  call: (tool, args) => client.callTool({ name: `mcp__${tool.replace('.', '__')}`, arguments: args }),
});

function overSdk(toolyard) {
  onTestFinished(() => toolyard.close());
  return {
    list: async () => (await toolyard.listTools()).tools.map(({ name }) => name),
    call: async (tool, args) => (await toolyard.call(tool, args)).data,
  };
}

const WAYS = {
  'the CLI': (yard) => ({
    list: async () => (await yard.json(['tools'])).data.tools.map(({ name }) => name),
    call: async (tool, args) => (await yard.json(['call', tool, JSON.stringify(args)])).data,
  }),
  'the SDK in process': async ({ env, project }) => overSdk(await createToolyard({ env, cwd: project })),
  async 'the SDK on a daemon'(yard) {
    await yard.serve();
    return overSdk(await connectToolyard({ env: yard.env, cwd: yard.project }));
  },
  async curl(yard) {
    const { url, token } = await yard.serve();
    const curl = async (path, ...args) =>
      JSON.parse(
        (await run('curl', ['-sf', '-H', `Authorization: Bearer ${token}`, ...args, url + path])).stdout,
      );
    return {
      list: async () => (await curl('/v1/tools')).tools.map(({ name }) => name),
      call: async (tool, args) => (await curl(`/v1/call/${tool}`, '-d', JSON.stringify(args))).data,
    };
  },
  'the official client over stdio': async (yard) => overMcp(await officialOverStdio(yard)),
  'the official client over HTTP': async (yard) => overMcp(await officialOverHttp(await yard.serve())),
};

test.each(Object.keys(WAYS))('%s lists and calls the tools of the official servers', async (way) => {
  const yard = withOfficialServers();
  await yard.run(['policy', 'allow', 'memory']);
  const { list, call } = await WAYS[way](yard);

  expect(await list()).toEqual(
    expect.arrayContaining(['fs.read_text_file', 'memory.create_entities', 'everything.get-sum']),
  );
  expect(textOf(await call('fs.read_text_file', { path: join(yard.project, 'hello.txt') }))).toBe('héllo 🌍');
  expect(textOf(await call('everything.get-sum', { a: 2, b: 40 }))).toContain('42');
  await call('memory.create_entities', {
    entities: [{ name: 'yard', entityType: 'place', observations: [] }],
  });
  expect(readFileSync(join(yard.project, 'memory.jsonl'), 'utf8')).toContain('"name":"yard"');
});

test('the gateway serves resources, templates and prompts', async () => {
  const client = await officialOverStdio(new Yard({ everything: officialServer('everything') }));

  const [{ uri }] = (await client.listResources()).resources;
  expect((await client.readResource({ uri })).contents[0]).toMatchObject({ uri, text: expect.any(String) });
  const [{ uriTemplate }] = (await client.listResourceTemplates()).resourceTemplates;
  const made = await client.readResource({ uri: uriTemplate.replace(/\{.*\}/, '7') });
  expect(made.contents[0].text).toContain('Resource 7');
  const name = 'mcp__everything__args-prompt';
  expect((await client.listPrompts()).prompts.map((prompt) => prompt.name)).toContain(name);
  const { messages } = await client.getPrompt({ name, arguments: { city: 'Oslo' } });
  expect(messages[0].content.text).toContain('Oslo');
});

test('the CLI reads resources and prompts, and tests a server', async () => {
  const yard = new Yard({ everything: officialServer('everything') });
  await yard.serve();

  const [{ uri }] = (await yard.json(['mcp', 'resources', 'everything'])).data.resources;
  expect((await yard.run(['mcp', 'resource', 'everything', uri])).stdout).toContain('Everything Server');
  expect((await yard.run(['mcp', 'prompts', 'everything'])).stdout).toContain('args-prompt');
  const filled = await yard.run(['mcp', 'prompt', 'everything', 'args-prompt', '--city', 'Oslo']);
  expect(filled.stdout).toContain('Oslo');
  const { data } = await yard.json(['mcp', 'test', 'everything']);
  expect(data).toMatchObject({ transport: 'stdio', prompts: 4 });
});

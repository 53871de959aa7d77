import { ERAS, eventually, officialServer } from '@toolyard/testkit';
import type { Agent, Answers } from '@toolyard/testkit/agents';
import { describe, expect, test } from 'vitest';
import { daemonWith, daemonWithTwin, heardBy, NOTE, PAIRS } from './scene.js';

const ROOTS = { roots: [{ uri: 'file:///mine', name: 'mine' }] };
const SAMPLE = {
  messages: [{ role: 'user', content: { type: 'text', text: 'Two and two?' } }],
  maxTokens: 9,
};
const COMPLETED = { role: 'assistant', model: 'abacus', content: { type: 'text', text: 'Four.' } };
const VISIT = { mode: 'url', message: 'Pay here.', url: 'https://shop.test/pay' };

const ask = async (agent: Agent, method: string, params?: object) =>
  JSON.parse(await agent.call('mcp__twin__ask', { method, params }));

function recording(answers: Record<keyof Answers, Record<string, unknown>>) {
  const asked: unknown[] = [];
  const handlers = Object.entries(answers).map(([name, answer]) => [
    name,
    (params: unknown) => asked.push(params) && answer,
  ]);
  return { asked, answers: Object.fromEntries(handlers) };
}

describe.each(PAIRS)('between a $client client and a $upstream server', ({ client, upstream }) => {
  test('sampling, roots and a visit to an address are asked and answered', async () => {
    const { connect } = await daemonWithTwin(upstream, { share: 'client' });
    for (const door of ['stdio', '/mcp?client=mine']) {
      const user = recording({ sampling: COMPLETED, roots: ROOTS, elicitation: { action: 'accept' } });
      const agent = await connect(client, door, user.answers);
      expect(await ask(agent, 'sampling/createMessage', SAMPLE)).toEqual(COMPLETED);
      expect(await ask(agent, 'roots/list')).toEqual(ROOTS);
      const visit = upstream === 'handshake' ? { ...VISIT, elicitationId: 'e1' } : VISIT;
      expect(await ask(agent, 'elicitation/create', visit)).toEqual({ action: 'accept' });
      expect(user.asked).toMatchObject([SAMPLE, {}, VISIT]);
    }
  });

  test('prompts, resources, completion, updates and logs pass', async () => {
    const { connect } = await daemonWithTwin(upstream);
    for (const door of ['stdio', '/mcp']) {
      const agent = await connect(client, door);
      const { client: sdk } = agent;
      const prompt = await sdk.getPrompt({ name: 'mcp__twin__plan', arguments: { day: 'Monday' } });
      expect(prompt.messages).toMatchObject([{ content: { text: 'Plan Monday.' } }]);
      expect((await sdk.readResource({ uri: 'note://other' })).contents).toMatchObject([
        { text: 'the note at note://other' },
      ]);

      const argument = { name: 'day', value: 'Mon' };
      const ofPrompt = await sdk.complete({ ref: { type: 'ref/prompt', name: 'mcp__twin__plan' }, argument });
      const ofNote = await sdk.complete({ ref: { type: 'ref/resource', uri: 'note://{day}' }, argument });
      expect([ofPrompt, ofNote].map(({ completion }) => completion.values)).toEqual([
        ['Monday', 'plan'],
        ['Monday', 'note://{day}'],
      ]);

      const unsubscribe = await agent.subscribe(NOTE);
      await agent.call('mcp__twin__touch');
      await eventually(() => expect(heardBy(agent, 'resources/updated')).toMatchObject([{ uri: NOTE }]));
      await unsubscribe();

      if (client === 'handshake') await sdk.setLoggingLevel('warning');
      const _meta = client === 'stateless' ? { 'io.modelcontextprotocol/logLevel': 'warning' } : {};
      await sdk.callTool({ name: 'mcp__twin__log', _meta });
      await eventually(() =>
        expect(heardBy(agent, 'message')).toMatchObject([{ level: 'error', data: 'a line at error' }]),
      );
    }
  });
});

test.each(ERAS)("a %s client's roots reach a shared server only if that is stateless", async (era) => {
  const answers = { roots: () => ROOTS };
  const stateless = await (await daemonWithTwin('stateless')).connect(era, '/mcp', answers);
  expect(await ask(stateless, 'roots/list')).toEqual(ROOTS);
  const handshake = await (await daemonWithTwin('handshake')).connect(era, '/mcp', answers);
  await expect(ask(handshake, 'roots/list')).rejects.toThrow('Set "share": "client"');
});

test.each(ERAS)('server-everything gets the roots of a %s client that has it to itself', async (era) => {
  const { connect } = await daemonWith({ all: { ...officialServer('everything'), share: 'client' } });
  const agent = await connect(era, 'stdio', { roots: () => ROOTS });
  await eventually(async () =>
    expect(await agent.call('mcp__all__get-roots-list')).toContain('file:///mine'),
  );
});

test("a change of a handshake client's roots reaches its own server", async () => {
  const { connect } = await daemonWith({ all: { ...officialServer('everything'), share: 'client' } });
  let uri = 'file:///first';
  const agent = await connect('handshake', '/mcp', { roots: () => ({ roots: [{ uri }] }) });
  const seen = () =>
    eventually(async () => expect(await agent.call('mcp__all__get-roots-list')).toContain(uri));
  await seen();
  uri = 'file:///second';
  await agent.client.sendRootsListChanged();
  await seen();
});

describe('the error with which a handshake server demands a visit', () => {
  const demand = async (era: (typeof ERAS)[number], action: string) => {
    const { connect } = await daemonWith({ all: officialServer('everything') }, '--write', 'allow');
    const urls: unknown[] = [];
    const agent = await connect(era, '/mcp', { elicitation: ({ url }) => urls.push(url) && { action } });
    const call = () => agent.call('mcp__all__trigger-url-elicitation', { url: VISIT.url, errorPath: true });
    return { urls, call };
  };

  test('reaches a handshake client as it is', async () => {
    const { call } = await demand('handshake', 'accept');
    await expect(call()).rejects.toMatchObject({ code: -32042, data: { elicitations: [{ mode: 'url' }] } });
  });

  test('is a question to a stateless client, whose consent repeats the call', async () => {
    const { call, urls } = await demand('stateless', 'accept');
    expect(await call()).toContain('completed');
    expect(urls).toEqual([expect.any(String), VISIT.url]);
  });

  test('ends the call of a stateless client that declines', async () => {
    const { call, urls } = await demand('stateless', 'decline');
    await expect(call()).rejects.toThrow('requires browser-based authorization');
    expect(urls).toHaveLength(1);
  });
});

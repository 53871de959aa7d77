import { ERAS, eventually, officialServer } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { daemonWith, daemonWithTwin, userCalled } from './scene.js';

const CALLERS = [
  { era: 'handshake', door: 'stdio', name: 'Ada' },
  { era: 'handshake', door: '/mcp', name: 'Bo' },
  { era: 'stateless', door: 'stdio', name: 'Cy' },
  // These two are alike in all that HTTP shows of them.
  { era: 'stateless', door: '/mcp', name: 'Di' },
  { era: 'stateless', door: '/mcp', name: 'Ed' },
] as const;

function connectAll({ connect }: Awaited<ReturnType<typeof daemonWith>>) {
  return Promise.all(
    CALLERS.map(async ({ era, door, name }) => {
      const user = userCalled(name);
      return { name, user, agent: await connect(era, door, user) };
    }),
  );
}

test.each(ERAS)('clients that elicit at once on one %s server each get their own question', async (era) => {
  const callers = await connectAll(await daemonWithTwin(era));
  for (const round of [1, 2]) {
    const greetings = callers.map(({ name, agent }) =>
      agent.call('mcp__twin__greet', { message: `${name} ${round}` }),
    );
    expect(await Promise.all(greetings)).toEqual(callers.map(({ name }) => `Hello, ${name}!`));
  }
  for (const { name, user } of callers) expect(user.asked).toEqual([`${name} 1`, `${name} 2`]);
  const infos = await Promise.all(callers.map(({ agent }) => agent.call('mcp__twin__info')));
  expect(new Set(infos.map((info) => JSON.parse(info).pid)).size).toBe(1);
});

test('the same holds on the official server-everything', async () => {
  const callers = await connectAll(
    await daemonWith({ all: officialServer('everything') }, '--write', 'allow'),
  );
  const results = await Promise.all(
    callers.map(({ agent }) => agent.client.callTool({ name: 'mcp__all__trigger-elicitation-request' })),
  );
  expect(results.map((result) => /Name: (\w+)/.exec(JSON.stringify(result))?.[1])).toEqual(
    callers.map(({ name }) => name),
  );
  for (const { user } of callers) expect(user.asked).toHaveLength(1);
});

test.each(ERAS)('while a %s client sits on its question, other calls go on', async (era) => {
  const { connect } = await daemonWithTwin('handshake');
  let reply: ((answer: Record<string, unknown>) => void) | undefined;
  const slow = await connect(era, '/mcp', {
    elicitation: () =>
      new Promise((resolve) => {
        reply = resolve;
      }),
  });
  const user = userCalled('Bo');
  const other = await connect(era, '/mcp', user);

  const first = slow.call('mcp__twin__greet');
  await eventually(() => expect(reply).toBeDefined());
  const second = other.call('mcp__twin__greet', { message: 'second' });
  expect(await other.call('mcp__twin__echo')).toBe('{}');
  expect(user.asked).toEqual([]);

  reply?.({ action: 'accept', content: { name: 'Ada' } });
  expect(await Promise.all([first, second])).toEqual(['Hello, Ada!', 'Hello, Bo!']);
});

test('the question for a client that cannot answer goes to no other', async () => {
  const { connect } = await daemonWithTwin('handshake');
  const user = userCalled('Ada');
  const [able, unable] = await Promise.all([
    connect('handshake', '/mcp', user),
    connect('handshake', '/mcp'),
  ]);
  const answers = await Promise.all([
    unable.call('mcp__twin__greet', { message: 'not yours' }),
    able.call('mcp__twin__greet', { message: 'yours' }),
  ]);
  expect(answers).toEqual([expect.stringContaining('cannot give: not yours'), 'Hello, Ada!']);
  expect(user.asked).toEqual(['yours']);
});

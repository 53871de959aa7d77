import { eventually } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { daemonWithTwin, PAIRS, userCalled } from './scene.js';

describe.each(PAIRS)('a $client client and a $upstream server', ({ client, upstream }) => {
  const doors = ['stdio', '/mcp', ...(client === 'handshake' ? ['/sse'] : [])];

  test.each(doors)('have a call, progress, cancellation and an elicitation over %s', async (door) => {
    const { connect } = await daemonWithTwin(upstream);
    const user = userCalled('Ada');
    const agent = await connect(client, door, user);

    expect((await agent.client.listTools()).tools.map(({ name }) => name)).toContain('mcp__twin__echo');
    expect(await agent.call('mcp__twin__echo', { word: 'héllo 🌍' })).toBe('{"word":"héllo 🌍"}');

    const steps: unknown[] = [];
    const controller = new AbortController();
    const options = { signal: controller.signal, onprogress: (step: unknown) => void steps.push(step) };
    const held = agent.call('mcp__twin__hold', { label: 'mine' }, options);
    await eventually(() =>
      expect(steps).toEqual([1, 2].map((progress) => ({ progress, total: 3, message: 'mine' }))),
    );
    controller.abort('enough');
    await expect(held).rejects.toThrow('enough');
    await eventually(async () =>
      expect(JSON.parse(await agent.call('mcp__twin__info')).cancelled).toEqual(['mine']),
    );

    expect(await agent.call('mcp__twin__greet', { message: 'Your name?' })).toBe('Hello, Ada!');
    expect(user.asked).toEqual(['Your name?']);
  });
});

import { fileURLToPath } from 'node:url';
import { eventually } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { daemonWith } from './scene.js';
import { statelessRequest, TASKS } from './wire.js';

const SCRIPT = fileURLToPath(new URL('../../../../tooling/conformance/upstream/main.js', import.meta.url));
const CONFIRMED = { action: 'accept', content: { confirm: true } };

const daemon = () =>
  daemonWith({ jobs: { command: process.execPath, args: [SCRIPT, 'stateless'] } }, '--write', 'allow');

test('a stateless client follows, answers and cancels a task by an id that names its server', async () => {
  const { served } = await daemon();
  const request = async (method: string, params: Record<string, unknown>) =>
    (await statelessRequest(served, method, params, { ...TASKS, elicitation: {} })).result;
  const reaching = (taskId: string, status: string) =>
    eventually(async () => {
      const task = await request('tasks/get', { taskId });
      expect(task).toMatchObject({ taskId, status });
      return task;
    });

  const begun = await request('tools/call', {
    name: 'mcp__jobs__confirm_delete',
    arguments: { filename: 'a' },
  });
  expect(begun).toMatchObject({ resultType: 'task', taskId: expect.stringMatching(/^jobs:/) });
  const [key = ''] = Object.keys((await reaching(begun.taskId, 'input_required')).inputRequests);
  await request('tasks/update', { taskId: begun.taskId, inputResponses: { [key]: CONFIRMED } });
  expect((await reaching(begun.taskId, 'completed')).result.content[0].text).toContain('"confirm":true');

  const slow = { name: 'mcp__jobs__slow_compute', arguments: { seconds: 600, label: 'never' } };
  const { taskId } = await request('tools/call', slow);
  await request('tasks/cancel', { taskId });
  await reaching(taskId, 'cancelled');
  expect((await statelessRequest(served, 'tasks/get', { taskId })).error.code).toBe(-32021);
});

test('for a handshake client the gateway follows the task, and puts its question', async () => {
  const agent = await (await daemon()).connect('handshake', '/mcp', { elicitation: () => CONFIRMED });
  expect(await agent.call('mcp__jobs__confirm_delete', { filename: 'a' })).toContain('"confirm":true');
});

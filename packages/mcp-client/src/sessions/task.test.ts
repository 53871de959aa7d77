import { META } from '@toolyard/mcp-protocol';
import { eventually, textOf } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { bareStatelessServer, open, text } from '../fixtures/servers.js';

const task = { taskId: 't1', status: 'working', pollIntervalMs: 1 };
const asking = { status: 'input_required', inputRequests: { q: { method: 'roots/list' } } };

/** Each poll finds the next of `states`, and the last one stays. A number is an HTTP status. */
function taskServer(...states) {
  return bareStatelessServer((turn) => {
    if (turn.tool) return turn.json({ result: { ...task, resultType: 'task' } });
    if (turn.method !== 'tasks/get') return undefined;
    const state = states.length > 1 ? states.shift() : states[0];
    return typeof state === 'number' ? turn.status(state) : turn.json({ result: { ...task, ...state } });
  });
}

test('a task is followed through an outage to its result, and its question is answered once', async () => {
  const { url, seen } = await taskServer({}, 503, asking, asking, {
    status: 'completed',
    result: text('done'),
  });
  expect(textOf(await (await open({ url, roots: () => [] })).callTool('a'))).toBe('done');
  expect(seen('tasks/update')).toMatchObject([
    { headers: { 'mcp-name': 't1' }, params: { inputResponses: { q: { roots: [] } } } },
  ]);
});

test.each([
  [
    { status: 'failed', error: { code: -5, message: 'no' } },
    { code: 'server_error', details: { code: -5 } },
    0,
  ],
  [{ status: 'cancelled' }, { code: 'task_cancelled' }, 0],
  [{ status: 'completed' }, { code: 'invalid_response' }, 0],
  [{ status: 'working' }, { code: 'timeout' }, 1],
  [asking, { code: 'unanswered_question' }, 1],
])('a task that stays %j fails with %j', async (state, error, cancels) => {
  const { url, seen } = await taskServer(state);
  await expect((await open({ url })).callTool('a', {}, { timeoutMs: 1000 })).rejects.toMatchObject(error);
  expect(seen('tasks/cancel')).toHaveLength(cancels);
});

test('an abort cancels the task', async () => {
  const { url, seen } = await taskServer(asking);
  const controller = new AbortController();
  const client = await open({ url, roots: () => new Promise(() => controller.abort(new Error('stop'))) });
  await expect(client.callTool('a', {}, { signal: controller.signal })).rejects.toThrow('stop');
  expect(seen('tasks/cancel')).toMatchObject([{ params: { taskId: 't1' } }]);
});

test('tasks are watched until the signal aborts, even if the server ends the stream', async () => {
  const { url, seen } = await bareStatelessServer((turn) => {
    if (turn.method !== 'subscriptions/listen') return undefined;
    const _meta = { [META.subscriptionId]: turn.id };
    turn.event({ method: 'notifications/subscriptions/acknowledged', params: { _meta } });
    return seen(turn.method).length === 1
      ? turn.event({ method: 'notifications/cancelled', params: { requestId: turn.id } })
      : turn.event({ method: 'notifications/tasks', params: { ...task, _meta } });
  });
  const [heard, controller] = [[], new AbortController()];
  const client = await open({ url, onNotification: (method) => heard.push(method) });
  await client.watchTasks(['t1'], { signal: controller.signal });
  await eventually(() => expect(heard).toEqual(['notifications/tasks']));
  controller.abort();
  const listens = seen('subscriptions/listen');
  expect(listens[1].params.notifications).toEqual({ taskIds: ['t1'] });
  await eventually(() => expect(listens.map(({ response }) => response.destroyed)).toEqual([true, true]));
  expect(seen('notifications/cancelled')).toEqual([]);
});

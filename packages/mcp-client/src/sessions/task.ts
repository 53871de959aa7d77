import { ErrorCode, RawJson, RpcError } from '@toolyard/jsonrpc';
import { sleep } from '../clock.js';
import { fromRpcError, invalidResponse, isTransient, McpError, timedOut } from '../error.js';
import { answerAll, type Unfinished } from './input.js';

const DEFAULT_POLL_MS = 1000;
const MIN_POLL_MS = 10;
const CANCEL_TIMEOUT_MS = 1000;
const MAX_QUESTIONS = 10_000;
const ENDED: readonly unknown[] = ['completed', 'failed', 'cancelled'];

type Task = Record<string, unknown>;

/** Polls a task to its end and gives its result. A task that we give up on is cancelled. */
export async function followTask(
  seed: object,
  request: Unfinished,
  signal: AbortSignal,
): Promise<RawJson<object>> {
  const { send, method, options } = request;
  const { taskId } = Object(seed);
  if (typeof taskId !== 'string') throw invalidResponse(method, 'is a task with no id');
  const task = await poll({ ...seed }, request, signal).catch(async (error) => {
    // Awaited, as the caller may close the client next.
    const brief = { relay: options.relay, timeoutMs: CANCEL_TIMEOUT_MS };
    await send('tasks/cancel', { taskId }, brief).catch(() => {});
    throw error;
  });
  return resultOf(task, method);
}

/** The timeout is the longest that the task may go without a change. */
async function poll(seed: Task, request: Unfinished, signal: AbortSignal): Promise<Task> {
  const { connection, send, method, options } = request;
  const { relay, timeoutMs = connection.settings.timeoutMs } = options;
  const { taskId } = seed;
  const each = { relay, timeoutMs, signal };
  const answered = new Set<string>();
  let task = seed;
  let changedAt = performance.now();

  // A seed in any other status lacks the details, which are ready now.
  for (let isDue = seed.status !== 'working'; ; isDue = false) {
    const leftMs = changedAt + timeoutMs - performance.now();
    if (leftMs <= 0) throw timedOut(method, timeoutMs);
    if (!isDue) await sleep(Math.min(intervalOf(task), leftMs), signal);

    const before = task;
    try {
      task = { ...(await send('tasks/get', { taskId }, each)).value };
    } catch (error) {
      // A task outlives a connection, and asking after it changes nothing.
      if (isTransient(error)) continue;
      throw error;
    }
    if (ENDED.includes(task.status)) return task;

    const questions = Object.entries(task.inputRequests ?? {}).filter(([key]) => !answered.has(key));
    if (questions.length > 0) {
      for (const [key] of questions) answered.add(key);
      if (answered.size > MAX_QUESTIONS) throw invalidResponse(method, 'is a task that never stops asking');
      await send(
        'tasks/update',
        { taskId, inputResponses: await answerAll(questions, request, signal) },
        each,
      );
    }
    if (questions.length > 0 || hasChanged(before, task)) changedAt = performance.now();
  }
}

function intervalOf({ pollIntervalMs }: Task): number {
  return typeof pollIntervalMs === 'number' ? Math.max(pollIntervalMs, MIN_POLL_MS) : DEFAULT_POLL_MS;
}

function hasChanged(before: Task, after: Task): boolean {
  return ['status', 'statusMessage', 'lastUpdatedAt'].some((field) => before[field] !== after[field]);
}

function resultOf({ taskId, status, result, error }: Task, method: string): RawJson<object> {
  if (status === 'cancelled') {
    const hint = 'It was cancelled at the server; call the tool again if it is still wanted.';
    throw new McpError('task_cancelled', 'the task was cancelled', { hint, details: { taskId } });
  }
  if (status === 'failed') {
    const { code = ErrorCode.InternalError, message = 'the task failed', data } = Object(error);
    throw fromRpcError(new RpcError(code, message, { data, remote: true }));
  }
  if (typeof result !== 'object' || result === null)
    throw invalidResponse(method, 'is a task with no result');
  return new RawJson({ ...result, resultType: 'complete' });
}

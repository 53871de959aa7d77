import type { RawJson } from '@toolyard/jsonrpc';
import { backoffMs, sleep } from '../clock.js';
import { invalidResponse, McpError } from '../error.js';
import { following } from '../signals.js';
import { answerAll, type Unfinished } from './input.js';
import { followTask } from './task.js';

const MAX_ROUNDS = 64;
const MAX_IDLE_PAUSE_MS = 1000;

/** Whether a result is the one that was asked for. One that does not say is. */
export function isFinal({ value }: RawJson<object>): boolean {
  return !('resultType' in value) || value.resultType === 'complete';
}

/** Takes a request through its rounds of input, and through the task that it may become, to its result. */
export function followResult(first: RawJson<object>, request: Unfinished): Promise<RawJson<object>> {
  const { connection, send, method, params, options } = request;
  return following([options.signal, connection.lifetime], async ({ signal }) => {
    let result = first;
    let idleRounds = 0;
    for (let round = 1; !isFinal(result); round++) {
      const { resultType, inputRequests, requestState } = Object(result.value);
      if (resultType === 'task') return followTask(result.value, request, signal);
      if (resultType !== 'input_required') throw invalidResponse(method, 'has an unknown resultType');
      if (round > MAX_ROUNDS) throw tooManyRounds(method);

      const questions = Object.entries(inputRequests ?? {});
      // A round with no questions is a server's way to say "not yet".
      if (questions.length > 0) idleRounds = 0;
      else if (idleRounds++ > 0) await sleep(Math.min(backoffMs(idleRounds - 2), MAX_IDLE_PAUSE_MS), signal);
      const inputResponses = questions.length > 0 ? await answerAll(questions, request, signal) : undefined;
      result = await send(method, { ...params, inputResponses, requestState }, options);
    }
    return result;
  });
}

function tooManyRounds(method: string): McpError {
  return new McpError('too_many_rounds', `${method} still asks for input after ${MAX_ROUNDS} rounds`, {
    hint: 'The server does not accept the answers; check them against what it asks.',
  });
}

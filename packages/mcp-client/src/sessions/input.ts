import type { Connection, Send } from '../connection.js';
import { invalidResponse, McpError } from '../error.js';
import { findAnswerer } from '../handlers.js';
import type { RequestOptions } from '../options.js';
import { abortable } from '../signals.js';

/** A request whose first result was not its last. */
export interface Unfinished {
  connection: Connection;
  send: Send;
  method: string;
  params: object;
  options: RequestOptions;
}

/** Answers a server's input requests, one at a time, since a person may be behind the handlers. */
export async function answerAll(
  questions: [key: string, question: unknown][],
  request: Unfinished,
  signal: AbortSignal,
): Promise<Record<string, unknown>> {
  const answers: [string, unknown][] = [];
  for (const [key, question] of questions) {
    const { method, params } = Object(question);
    if (typeof method !== 'string') throw invalidResponse(request.method, 'has a question with no method');
    const ask = findAnswerer(method, request.connection.settings, request.options.relay);
    if (!ask) {
      throw new McpError('unanswered_question', `the server needs an answer to ${method} to go on`, {
        hint: 'Connect with a handler for it: onElicitation, onSampling, roots or onQuestion.',
        details: { method },
      });
    }
    signal.throwIfAborted();
    answers.push([key, await abortable(Promise.resolve(ask(method, params, signal)), signal)]);
  }
  return Object.fromEntries(answers);
}

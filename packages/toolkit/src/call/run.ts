import { errorInfo, ToolError } from '../error.js';
import type { Tool, ToolContext } from '../tool.js';
import { Context, type Given } from './context.js';
import type { CallOptions, CallResult } from './types.js';

const MAX_TIMER_MS = 2 ** 31 - 1;

export type Outcome = Pick<CallResult, 'status' | 'data' | 'error'>;

export interface Run {
  tool: Tool;
  /** The tool's name, for messages. */
  name: string;
  input: Record<string, unknown>;
  timeoutMs: number;
  context: Given;
}

/** Runs a tool to its end, its timeout or its cancellation, even if the tool ignores its signal. */
export function run({ tool, name, input, timeoutMs, context }: Run, options: CallOptions): Promise<Outcome> {
  const { signal, onProgress } = options;
  if (signal?.aborted) return Promise.resolve(cancelled(name));

  return new Promise((resolve) => {
    const listeners: ((reason: unknown) => void)[] = [];
    let reason: ToolError | undefined;
    let isOver = false;
    let pauses = 0;
    const finish = (outcome: Outcome) => {
      isOver = true;
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      resolve(outcome);
    };
    const interrupt = (outcome: Required<Outcome>) => {
      finish(outcome);
      reason = ToolError.from(outcome.error);
      for (const listener of listeners) listener(reason);
    };
    const onAbort = () => interrupt(cancelled(name));
    const onTimeout = () => (pauses > 0 ? timer.refresh() : interrupt(timedOut(name, timeoutMs)));
    const timer: NodeJS.Timeout = setTimeout(onTimeout, Math.min(timeoutMs, MAX_TIMER_MS));
    signal?.addEventListener('abort', onAbort);

    const progress: ToolContext['progress'] = (report) => {
      if (isOver) return;
      timer.refresh();
      onProgress?.(report);
    };
    const untimed: ToolContext['untimed'] = (work) => {
      pauses++;
      return work.finally(() => {
        pauses--;
        if (!isOver) timer.refresh();
      });
    };
    const follow: ToolContext['onAbort'] = (listener) =>
      void (reason ? listener(reason) : listeners.push(listener));
    const fail = (error: unknown) => finish(failed(error));
    try {
      const running = tool.run(input, new Context(context, follow, progress, untimed));
      Promise.resolve(running).then((data) => finish({ status: 'success', data: data ?? null }), fail);
    } catch (error) {
      fail(error);
    }
  });
}

function failed(error: unknown): Outcome {
  const data = error instanceof ToolError ? error.data : undefined;
  return { status: 'error', data: data ?? null, error: errorInfo(error, 'tool_failed') };
}

export function cancelled(name: string): Required<Outcome> {
  const error = { code: 'cancelled', message: `The call of ${name} was cancelled.`, hint: '' };
  return { status: 'cancelled', data: null, error };
}

function timedOut(name: string, timeoutMs: number): Required<Outcome> {
  const message = `${name} gave no answer or progress within ${timeoutMs} ms.`;
  const error = {
    code: 'timeout',
    message,
    hint: 'It may still have had an effect.',
    details: { timeoutMs },
  };
  return { status: 'timeout', data: null, error };
}

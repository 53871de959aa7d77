import { ErrorCode, type RawJson } from '@toolyard/jsonrpc';
import type { McpClient } from '@toolyard/mcp-client';
import type { Forwarding } from '@toolyard/mcp-gateway';
import { isStateless, LOG_LEVELS, type LogLevel, McpErrorCode } from '@toolyard/mcp-protocol';
import { errorInfo, type ToolContext, ToolError } from '@toolyard/toolkit';
import type { Callers } from './callers.js';
import type { Keeper } from './keeper.js';
import { Turn } from './turn.js';

/** A request's caller. With `untimed` it is a tool call, whose time the registry keeps. */
export interface Forward extends Forwarding {
  untimed?: ToolContext['untimed'];
  /** Trace context for the request's `_meta`, in place of the caller's own. */
  trace?: unknown;
}

const logLevels = new WeakMap<McpClient, LogLevel>();

/** Sends a caller's request in its turn, and has the server's questions and notices about it reach that caller. */
export async function forward(
  { keeper, callers }: { keeper: Keeper; callers: Callers },
  method: string,
  params: object,
  { exchange, signal, onProgress, untimed, trace }: Forward,
): Promise<RawJson<object>> {
  const turn = new Turn(String(Reflect.get(params, 'name') ?? method), exchange, untimed);
  let client = keeper.client ?? (await keeper.start());
  const stateless = isStateless(client.server.revision);
  if (!stateless && exchange?.retry?.requestState !== undefined) throw staleState();
  if (!stateless && exchange?.logLevel) await widenLogs(client, exchange.logLevel);

  const waiting = client.tiesQuestions ? callers.turns.join(turn) : callers.turns.enter(turn, signal);
  try {
    if (waiting) client = await waiting.then(() => keeper.start());
    callers.turnStarted();
    const result = await client.request(method, stateless ? { ...params, ...exchange?.retry } : params, {
      signal,
      onProgress,
      meta: trace ? { ...exchange?.meta, ...trace } : exchange?.meta,
      timeoutMs: untimed && Number.POSITIVE_INFINITY,
      relay: {
        capabilities: exchange?.capabilities ?? {},
        logLevel: exchange?.logLevel,
        verbatim: exchange?.retry !== undefined,
        ask: (...question) => callers.askTied(turn, stateless, ...question),
        notify: exchange?.notify,
      },
    });
    if (turn.unanswered && Reflect.get(result.value, 'isError') === true) throw inputRequired(turn);
    return result;
  } catch (error) {
    const lacksCapability =
      errorInfo(error).details?.code === McpErrorCode.MissingClientCapability && !exchange?.retry;
    throw lacksCapability || turn.unanswered ? inputRequired(turn) : error;
  } finally {
    callers.turns.leave(turn, signal?.aborted ?? false);
  }
}

/** A handshake server has one level for all, so it gets the widest that was asked for; callers filter. */
async function widenLogs(client: McpClient, level: LogLevel): Promise<void> {
  const current = logLevels.get(client);
  if (
    !client.server.capabilities.logging ||
    (current && LOG_LEVELS.indexOf(current) <= LOG_LEVELS.indexOf(level))
  )
    return;
  logLevels.set(client, level);
  await client.setLogLevel(level, { timeoutMs: 2000 }).catch(() => {});
}

function inputRequired({ unanswered }: Turn): ToolError {
  const { message } = Object(unanswered?.params);
  const need = unanswered?.method === 'sampling/createMessage' ? "a model's answer" : 'input';
  return new ToolError(
    'input_required',
    `it needs ${need} that this caller cannot give${message ? `: ${message}` : ''}`,
    {
      hint: 'Call it from a terminal, or from an MCP client that supports elicitation and sampling.',
      details: { question: unanswered },
    },
  );
}

function staleState(): ToolError {
  const message = 'This requestState is from a call that has ended. Call again without it.';
  return new ToolError('server_error', message, { details: { code: ErrorCode.InvalidParams } });
}

import { ErrorCode, type ErrorObject } from './error.js';
import { parseJson } from './exact-json.js';

/** What ties a response to its request. */
export type Id = string | number;

/** One decoded message. What is not JSON-RPC is `invalid`, with the error that a server would answer. */
export type Message =
  | { kind: 'request'; id: Id; method: string; params: unknown }
  | { kind: 'notification'; method: string; params: unknown }
  | { kind: 'result'; id: Id; result: unknown; resultText?: string }
  | { kind: 'error'; id: Id | null; error: ErrorObject }
  | { kind: 'invalid'; id: Id | null; error: ErrorObject };

/** Decodes a message or a batch. It never throws. */
export function decode(text: string): Message | Message[] {
  return decodeResult(text) ?? decodeAny(text);
}

export function decodeAny(text: string): Message | Message[] {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch {
    return {
      kind: 'invalid',
      id: null,
      error: { code: ErrorCode.ParseError, message: 'The message is not JSON.' },
    };
  }
  if (!Array.isArray(value)) return classify(value);
  return value.length > 0 ? value.map(classify) : invalid(null, 'A batch must not be empty.');
}

const ID_FIRST = /^\{"jsonrpc": ?"2\.0", ?"id": ?(0|[1-9]\d{0,14}), ?"result":/;
const ID_LAST = /,"jsonrpc":"2\.0","id":(0|[1-9]\d{0,14})\}$/;
const RESULT_FIRST = '{"result":';

/**
 * Recognises the two layouts in which libraries write a result, so that its text can be kept. The text
 * between the known ends parses only if it is exactly one value, so it cannot smuggle in another member.
 */
function decodeResult(text: string): Message | undefined {
  const isResultFirst = text.startsWith(RESULT_FIRST);
  const frame = isResultFirst ? ID_LAST.exec(text.slice(-48)) : ID_FIRST.exec(text);
  if (!frame || !text.endsWith('}') || text.includes('\n') || text.includes('\r')) return undefined;
  const resultText = isResultFirst
    ? text.slice(RESULT_FIRST.length, -frame[0].length)
    : text.slice(frame[0].length, -1);
  try {
    return { kind: 'result', id: Number(frame[1]), result: parseJson(resultText), resultText };
  } catch {
    return undefined;
  }
}

function classify(value: unknown): Message {
  if (!isObject(value)) return invalid(null, 'A message must be an object.');
  const { method, params, error } = value;
  const id = typeof value.id === 'string' || typeof value.id === 'number' ? value.id : null;
  if (value.jsonrpc !== '2.0') return invalid(id, 'A message needs "jsonrpc": "2.0".');

  if (method !== undefined) {
    if (typeof method !== 'string') return invalid(id, '"method" must be a string.');
    if (params !== undefined && typeof params !== 'object') {
      return invalid(id, '"params" must be an object or an array.');
    }
    if (value.id === undefined) return { kind: 'notification', method, params: params ?? undefined };
    if (id === null) return invalid(null, '"id" must be a string or a number.');
    return { kind: 'request', id, method, params: params ?? undefined };
  }
  if (error !== undefined && error !== null) return { kind: 'error', id, error: readError(error) };
  if (id !== null && 'result' in value) return { kind: 'result', id, result: value.result };
  return invalid(id, 'A message needs a "method", a "result" or an "error".');
}

/** A malformed error still ends its request: the caller is better off with it than with a timeout. */
function readError(error: unknown): ErrorObject {
  const { code, message, data } = isObject(error)
    ? error
    : { message: error, code: undefined, data: undefined };
  return {
    code: typeof code === 'number' ? code : ErrorCode.InternalError,
    message: typeof message === 'string' ? message : 'The error has no message.',
    data,
  };
}

function invalid(id: Id | null, message: string): Message {
  return { kind: 'invalid', id, error: { code: ErrorCode.InvalidRequest, message } };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

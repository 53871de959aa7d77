import type { Id } from './decode.js';
import { toErrorObject } from './error.js';
import { stringifyJson } from './exact-json.js';
import { RawJson } from './raw-json.js';

/** The text of a request or, with no `id`, of a notification. */
export function encodeCall(method: string, params?: unknown, id?: Id): string {
  return stringifyJson({ jsonrpc: '2.0', id, method, params });
}

export function encodeResult(id: Id, result: unknown): string {
  const text = result instanceof RawJson ? result.text : (stringifyJson(result) ?? 'null');
  return `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":${text}}`;
}

/** The text of the response that reports `error`. Anything but an `RpcError` is an internal error. */
export function encodeError(id: Id | null, error: unknown): string {
  const { code, message, data } = toErrorObject(error);
  try {
    return stringifyJson({ jsonrpc: '2.0', id, error: { code, message, data } });
  } catch {
    return JSON.stringify({ jsonrpc: '2.0', id, error: { code, message } });
  }
}

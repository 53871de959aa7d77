import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import { LOG_LEVELS } from '@toolyard/mcp-protocol';

/** @import { RequestContext, RequestHandler } from '@toolyard/jsonrpc' */

/** @typedef {Record<string, unknown>} Fields */
/** @typedef {{ capabilities: Fields, logLevel: unknown }} Caller */
/** @typedef {RequestContext & Caller & { params: Fields }} Call A request, and what is known of its caller. */
/** @typedef {Record<string, (call: Call) => Fields | Promise<Fields>>} Methods */

/**
 * @typedef {object} Offer A tool or a prompt. All but `run` goes into its listing.
 * @property {string} description
 * @property {Fields} [inputSchema]
 * @property {Fields[]} [arguments]
 * @property {(args: Fields, call: Call) => Fields | Promise<Fields>} run
 */
/** @typedef {Record<string, Offer>} Offers */

/**
 * Makes request handlers of methods.
 * @param {Methods} methods
 * @param {(params: Fields) => Caller} identify
 * @param {Fields} [defaults] What a result holds unless its method says otherwise.
 * @returns {Record<string, RequestHandler>}
 */
export function toHandlers(methods, identify, defaults) {
  return Object.fromEntries(
    Object.entries(methods).map(([name, method]) => [
      name,
      async (sent, { id, signal, lightSignal, channel }) => {
        const params = fields(sent);
        const call = { id, method: name, signal, lightSignal, channel, params, ...identify(params) };
        return { ...defaults, ...(await method(call)) };
      },
    ]),
  );
}

/** @type {(value: unknown) => value is Fields} */
export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @type {(value: unknown) => Fields} */
export const fields = (value) => (isObject(value) ? value : {});

/** @type {(message: string, data?: Fields) => RpcError} */
export const invalidParams = (message, data) => new RpcError(ErrorCode.InvalidParams, message, { data });

/**
 * Logs at the level `info`, if the caller wants that much.
 * @param {Call} call
 * @param {string} data
 */
export async function log({ channel, logLevel }, data) {
  const wanted = LOG_LEVELS.slice(0, LOG_LEVELS.indexOf('info') + 1).some((level) => level === logLevel);
  if (wanted) await channel.notify('notifications/message', { level: 'info', data });
}

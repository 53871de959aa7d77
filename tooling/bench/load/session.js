/** The newest revision that every contender speaks. */
export const REVISION = '2025-06-18';

/**
 * @typedef {import('./channel.js').Channel} Channel
 * @typedef {(tool: string, args: Record<string, unknown>) => Promise<unknown>} Call
 *
 * @typedef {object} Session A client's use of one server's tools, under the names that the server gave them.
 * @property {() => Promise<{ name: string }[]>} list
 * @property {Call} call
 * @property {() => void} close
 */

/** @param {Channel} channel */
export async function greet(channel) {
  const clientInfo = { name: 'bench', version: '1.0.0' };
  await channel.request('initialize', { protocolVersion: REVISION, capabilities: {}, clientInfo });
  await channel.notify('notifications/initialized');
  return channel;
}

/**
 * @param {Channel} channel
 * @param {string} [prefix] What a gateway puts before the name of each of the server's tools.
 * @returns {Session}
 */
export function useTools(channel, prefix = '') {
  return {
    list: async () =>
      (await listTools(channel))
        .filter(({ name }) => name.startsWith(prefix))
        .map(({ name }) => ({ name: name.slice(prefix.length) })),
    call: (tool, args) => channel.request('tools/call', { name: prefix + tool, arguments: args }),
    close: channel.close,
  };
}

/**
 * @param {Channel} channel
 * @param {string} [cursor]
 * @returns {Promise<{ name: string }[]>}
 */
export async function listTools(channel, cursor) {
  const { tools, nextCursor } = Object(await channel.request('tools/list', { cursor }));
  return nextCursor ? [...tools, ...(await listTools(channel, nextCursor))] : tools;
}

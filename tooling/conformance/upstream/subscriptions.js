import { once } from 'node:events';
import { META } from '@toolyard/mcp-protocol';
import { fields } from './call.js';

/** @import { Call, Fields } from './call.js' */

const FILTERS = ['toolsListChanged', 'promptsListChanged', 'resourceSubscriptions'];

/** @type {Map<Call, Fields>} */
const listeners = new Map();

/**
 * Answers `subscriptions/listen`, which lasts until it is cancelled.
 * @param {Call} call
 */
export async function listen(call) {
  const asked = Object.entries(fields(call.params.notifications));
  const notifications = Object.fromEntries(asked.filter(([filter]) => FILTERS.includes(filter)));
  listeners.set(call, notifications);
  send(call, 'notifications/subscriptions/acknowledged', { notifications });
  await once(call.signal, 'abort');
  listeners.delete(call);
  return {};
}

/** @param {'tools' | 'prompts'} topic */
export function announceChange(topic) {
  for (const [call, wanted] of listeners) {
    if (wanted[`${topic}ListChanged`]) send(call, `notifications/${topic}/list_changed`);
  }
}

/** @type {(call: Call, method: string, params?: Fields) => void} */
function send({ id, channel }, method, params) {
  void channel.notify(method, { ...params, _meta: { [META.subscriptionId]: id } });
}

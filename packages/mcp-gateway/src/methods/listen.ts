import { once } from 'node:events';
import { META, TOPICS } from '@toolyard/mcp-protocol';
import type { Notify } from '../backend.js';
import { metaOf } from '../client.js';
import type { Method } from '../request.js';
import { watchResource } from './resources.js';
import { requireTasks, watchTask } from './tasks.js';

/** Serves `subscriptions/listen`: it acknowledges what could be watched, and ends only when it is cancelled. */
export const listen: Method = async ({ backend, client, params, context }) => {
  const { signal } = context;
  const filter = Object(params.notifications);
  if (filter.taskIds) requireTasks(client);
  const _meta = { [META.subscriptionId]: context.id };
  const send: Notify = (method, body) =>
    void context.channel.notify(method, { ...body, _meta: { ...metaOf(body), ..._meta } });

  // Nothing may come before the acknowledgement.
  let early: Parameters<Notify>[] | undefined = [];
  const notify: Notify = (...message) => void (early ? early.push(message) : send(...message));
  const watchAll = async (keys: unknown, watch: typeof watchResource) => {
    if (!Array.isArray(keys)) return undefined;
    const attempts = keys.map((key) =>
      watch(backend, String(key), notify, signal).then(
        () => [key],
        () => [],
      ),
    );
    return (await Promise.all(attempts)).flat();
  };

  const topics = TOPICS.filter((topic) => filter[`${topic}ListChanged`] === true);
  backend.watch(
    { changed: (topic) => topics.includes(topic) && notify(`notifications/${topic}/list_changed`, {}) },
    signal,
  );
  const notifications = {
    ...Object.fromEntries(topics.map((topic) => [`${topic}ListChanged`, true])),
    resourceSubscriptions: await watchAll(filter.resourceSubscriptions, watchResource),
    taskIds: await watchAll(filter.taskIds, watchTask),
  };
  send('notifications/subscriptions/acknowledged', { notifications });
  for (const message of early) send(...message);
  early = undefined;

  if (!signal.aborted) await once(signal, 'abort');
  return { _meta };
};

import { contentToText } from './content.js';
import { LISTS } from './lists.js';
import { isStateless, META } from './revisions.js';
import type { Content } from './types/content.js';
import type { Implementation } from './types/server.js';

type Fields = Record<string, unknown>;

const CACHEABLE = new Set([
  'server/discover',
  'resources/read',
  ...Object.values(LISTS).map(({ method }) => method),
]);

/** The first revision that has each of the later kinds of content. */
const CONTENT_SINCE = new Map([
  ['audio', '2025-03-26'],
  ['resource_link', '2025-06-18'],
]);

/** The fields that a stateless revision asks of a result and that `result` lacks. */
export function missingStatelessFields(method: string, result: Fields, server: Implementation): Fields {
  const fields: Fields = {};
  if (result.resultType === undefined) fields.resultType = 'complete';
  if (result._meta === undefined) fields._meta = { [META.serverInfo]: server };
  if (CACHEABLE.has(method) && (result.resultType ?? 'complete') === 'complete') {
    if (result.ttlMs === undefined) fields.ttlMs = 0;
    if (result.cacheScope === undefined) fields.cacheScope = 'private';
  }
  return fields;
}

/** A result without what `revision` cannot carry. It is the same object if nothing had to change. */
export function downgradeResult(result: Fields, revision: string): Fields {
  if (isStateless(revision)) return result;
  const isTooNew = (content: Content) => revision < (CONTENT_SINCE.get(content?.type) ?? '');
  const downgrade = (content: Content) =>
    isTooNew(content) ? { type: 'text', text: contentToText(content) } : content;
  const { content, messages, structuredContent: structured } = result;

  let adapted = result;
  if (Array.isArray(content) && content.some(isTooNew))
    adapted = { ...adapted, content: content.map(downgrade) };
  if (Array.isArray(messages) && messages.some((message) => isTooNew(message?.content))) {
    adapted = {
      ...adapted,
      messages: messages.map((message) => ({ ...message, content: downgrade(message?.content) })),
    };
  }
  // Only the stateless revisions let it be any JSON value. By convention its text is in `content` too.
  if (
    structured !== undefined &&
    (typeof structured !== 'object' || structured === null || Array.isArray(structured))
  ) {
    adapted = { ...adapted, structuredContent: undefined };
  }
  return adapted;
}

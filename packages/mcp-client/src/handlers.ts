import type { PeerOptions, RequestHandler } from '@toolyard/jsonrpc';
import { type ClientCapabilities, TOPICS } from '@toolyard/mcp-protocol';
import type { ClientOptions, QuestionHandlers } from './options.js';

export function capabilitiesOf({ onElicitation, onSampling, roots }: QuestionHandlers): ClientCapabilities {
  return {
    ...(onElicitation && { elicitation: {} }),
    ...(onSampling && { sampling: {} }),
    ...(roots && { roots: {} }),
  };
}

export function requestHandlers({
  onElicitation,
  onSampling,
  roots,
}: QuestionHandlers): Record<string, RequestHandler> {
  const handlers: Record<string, RequestHandler> = { ping: () => ({}) };
  if (onElicitation)
    handlers['elicitation/create'] = (params, { signal }) => onElicitation(Object(params), { signal });
  if (onSampling)
    handlers['sampling/createMessage'] = (params, { signal }) => onSampling(Object(params), { signal });
  if (roots) handlers['roots/list'] = async () => ({ roots: await roots() });
  return handlers;
}

export function notificationHandlers(options: ClientOptions): PeerOptions['notifications'] {
  return {
    ...Object.fromEntries(
      TOPICS.map((topic) => [`notifications/${topic}/list_changed`, () => options.onListChanged?.(topic)]),
    ),
    'notifications/resources/updated': (params) => options.onResourceUpdated?.(Object(params).uri),
    'notifications/message': (params) => options.onLog?.(Object(params)),
    '*': (params, method) => options.onNotification?.(method, params),
  };
}

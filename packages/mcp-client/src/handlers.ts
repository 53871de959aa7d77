import { type ClientCapabilities, withFormDefaults } from '@toolyard/mcp-protocol';
import type { Ask, QuestionHandlers, Relay } from './options.js';

/** The capabilities that follow from the handlers that were given. */
export function capabilitiesOf({ onElicitation, onSampling, roots }: QuestionHandlers): ClientCapabilities {
  return {
    ...(onElicitation && { elicitation: {} }),
    ...(onSampling && { sampling: {} }),
    ...(roots && { roots: {} }),
  };
}

/** Who answers a question: the relay of its request, else the handler of its method, else `onQuestion`. */
export function findAnswerer(method: string, handlers: QuestionHandlers, relay?: Relay): Ask | undefined {
  const { onElicitation, onSampling, roots, onQuestion } = handlers;
  if (relay?.ask) return relay.ask.bind(relay);
  if (method === 'elicitation/create' && onElicitation) {
    return async (_method, form, signal) =>
      withFormDefaults(Object(form), await onElicitation(Object(form), { signal }));
  }
  if (method === 'sampling/createMessage' && onSampling) {
    return async (_method, params, signal) => onSampling(Object(params), { signal });
  }
  if (method === 'roots/list' && roots) return async () => ({ roots: await roots() });
  return onQuestion;
}

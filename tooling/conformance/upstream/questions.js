import { RpcError } from '@toolyard/jsonrpc';
import { McpErrorCode } from '@toolyard/mcp-protocol';
import { fields } from './call.js';
import { text } from './content.js';

/** @import { Call, Fields } from './call.js' */
/** @typedef {{ method: string, params: Fields }} Question */

/** @type {(properties: Fields) => Fields} */
export const allRequired = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
});

/** @type {(message: unknown, properties: Fields) => Question} */
export const form = (message, properties) => ({
  method: 'elicitation/create',
  params: { message, requestedSchema: allRequired(properties) },
});

/** @type {(prompt: unknown) => Question} */
export const sample = (prompt) => ({
  method: 'sampling/createMessage',
  params: { messages: [{ role: 'user', content: text(String(prompt)) }], maxTokens: 100 },
});

export const ROOTS = { method: 'roots/list', params: {} };
export const NAME = form('Who are you?', { name: { type: 'string' } });
export const CONSENT = form('Go ahead?', { ok: { type: 'boolean' } });

/** @type {(answer: unknown) => Fields} */
export const filledIn = (answer) => fields(fields(answer).content);

/** @type {(call: Call, question: Question) => boolean} */
export const canAnswer = ({ capabilities }, question) => capabilityFor(question) in capabilities;

/** @type {(call: Call, questions: Question[]) => void} */
export function requireAbilityToAnswer(call, questions) {
  const missing = questions.filter((question) => !canAnswer(call, question)).map(capabilityFor);
  if (missing.length > 0) throw missingCapabilities(Object.fromEntries(missing.map((name) => [name, {}])));
}

/** @param {Fields} requiredCapabilities */
export function missingCapabilities(requiredCapabilities) {
  const message = `The client must declare ${JSON.stringify(requiredCapabilities)}.`;
  return new RpcError(McpErrorCode.MissingClientCapability, message, { data: { requiredCapabilities } });
}

/** @type {(question: Question) => string} */
const capabilityFor = ({ method }) => method.slice(0, method.indexOf('/'));

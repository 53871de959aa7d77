import { McpErrorCode } from '@toolyard/mcp-protocol';
import { fields, toHandlers } from './call.js';
import { CAPABILITIES, catalogMethods, SERVER_INFO } from './catalog.js';
import { plainPrompts } from './prompts.js';
import { askingTools } from './tools/asking.js';
import { plainTools } from './tools/plain.js';
import { reportingTools } from './tools/reporting.js';
import { schemaTools } from './tools/schemas.js';

/** The request handlers of a server that speaks 2025-11-25 alone. */
export function handshakeServer() {
  /** @type {import('./call.js').Caller} */
  const caller = { capabilities: {}, logLevel: 'debug' };

  /** @type {import('./call.js').Methods} */
  const methods = {
    ...catalogMethods({
      tools: { ...plainTools, ...reportingTools, ...schemaTools, ...askingTools },
      prompts: plainPrompts,
      notFoundCode: McpErrorCode.ResourceNotFound,
    }),
    initialize({ params }) {
      caller.capabilities = fields(params.capabilities);
      return { protocolVersion: '2025-11-25', capabilities: CAPABILITIES, serverInfo: SERVER_INFO };
    },
    'logging/setLevel'({ params }) {
      caller.logLevel = params.level;
      return {};
    },
    ping: () => ({}),
    // No resource ever changes, so there is nothing to remember.
    'resources/subscribe': () => ({}),
    'resources/unsubscribe': () => ({}),
  };
  return toHandlers(methods, () => caller);
}

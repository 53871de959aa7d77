import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import { McpErrorCode, META, TASKS_EXTENSION } from '@toolyard/mcp-protocol';
import { fields, invalidParams, isObject, toHandlers } from './call.js';
import { CAPABILITIES, catalogMethods, SERVER_INFO } from './catalog.js';
import { text } from './content.js';
import { plainPrompts, userSays } from './prompts.js';
import { filledIn, form } from './questions.js';
import { inRounds } from './rounds.js';
import { listen } from './subscriptions.js';
import { taskMethods } from './tasks.js';
import { diagnosticTools } from './tools/diagnostics.js';
import { jobTools } from './tools/jobs.js';
import { plainTools } from './tools/plain.js';
import { reportingTools } from './tools/reporting.js';
import { roundTripTools } from './tools/round-trips.js';
import { schemaTools } from './tools/schemas.js';

/** @import { Caller, Fields, Methods, Offers } from './call.js' */

const REVISION = '2026-07-28';
const CACHE_HINTS = { ttlMs: 60_000, cacheScope: 'public' };

/** The request handlers of a server that speaks 2026-07-28 alone. */
export function statelessServer() {
  /** @type {Offers} */
  const prompts = {
    ...plainPrompts,
    test_input_required_result_prompt: {
      description: 'Asks what it is to be about.',
      run: (_, call) =>
        inRounds(call, [{ user_context: form('About what?', { context: { type: 'string' } }) }], (answers) =>
          userSays(text(`Write about ${filledIn(answers.user_context).context}.`)),
        ),
    },
  };
  const tools = { ...plainTools, ...reportingTools, ...schemaTools, ...roundTripTools, ...jobTools };
  Object.assign(tools, diagnosticTools({ tools, prompts }));

  /** @type {Methods} */
  const methods = {
    ...catalogMethods({ tools, prompts, notFoundCode: ErrorCode.InvalidParams, cacheHints: CACHE_HINTS }),
    ...taskMethods,
    'subscriptions/listen': listen,
    'server/discover': () => ({
      supportedVersions: [REVISION],
      capabilities: { ...CAPABILITIES, extensions: { [TASKS_EXTENSION]: {} } },
      _meta: { [META.serverInfo]: SERVER_INFO },
      ...CACHE_HINTS,
    }),
  };
  return toHandlers(methods, identify, { resultType: 'complete' });
}

/** @type {(params: Fields) => Caller} */
function identify(params) {
  const meta = fields(params._meta);
  const { [META.revision]: requested, [META.clientCapabilities]: capabilities } = meta;
  if (typeof requested !== 'string' || !isObject(capabilities)) {
    throw invalidParams(`_meta must hold ${META.revision} and ${META.clientCapabilities}.`);
  }
  if (requested !== REVISION) {
    const data = { supported: [REVISION], requested };
    throw new RpcError(McpErrorCode.UnsupportedRevision, `Only ${REVISION} is spoken here.`, { data });
  }
  return { capabilities, logLevel: meta[META.logLevel] };
}

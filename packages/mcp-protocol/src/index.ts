export { adaptQuestion, demandedVisits } from './adapt-question.js';
export { downgradeResult, missingStatelessFields } from './adapt-result.js';
export { adaptTool } from './adapt-tool.js';
export { missingCapability } from './can-answer.js';
export { contentToText } from './content.js';
export { withFormDefaults } from './form-defaults.js';
export {
  decodeHeaderValue,
  encodeHeaderValue,
  type HeaderParam,
  headerParamValue,
  readHeaderParams,
  requestName,
} from './headers.js';
export { LISTS, type ListName, type Lists, TOPICS, type Topic } from './lists.js';
export { readDescription } from './read-description.js';
export { argumentHeaders, standardHeaders } from './request-headers.js';
export {
  CANCELLATION,
  HANDSHAKE_REVISIONS,
  isHandshake,
  isStateless,
  McpErrorCode,
  META,
  negotiate,
  STATELESS_REVISIONS,
  TASKS_EXTENSION,
} from './revisions.js';
export { readTraceContext, type TraceContext } from './trace-context.js';
export {
  type ClientCapabilities,
  type Elicitation,
  type ElicitationResult,
  LOG_LEVELS,
  type LogLevel,
  type LogMessage,
  type Progress,
  QUESTIONS,
} from './types/client.js';
export type { Content, Extensible, ResourceContents } from './types/content.js';
export type {
  Completion,
  CompletionRequest,
  Implementation,
  McpTool,
  Prompt,
  PromptResult,
  Resource,
  ResourceResult,
  ResourceTemplate,
  ServerCapabilities,
  ServerDescription,
  ToolResult,
} from './types/server.js';

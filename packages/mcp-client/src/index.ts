export type {
  Completion,
  CompletionRequest,
  Content,
  Elicitation,
  ElicitationResult,
  LogLevel,
  LogMessage,
  McpTool,
  Progress,
  Prompt,
  PromptResult,
  Resource,
  ResourceResult,
  ResourceTemplate,
  ServerDescription,
  ToolResult,
} from '@toolyard/mcp-protocol';
export type { Authorizer, AuthorizerContext, Challenge, Fetch } from './authorizer.js';
export type { McpClient } from './client.js';
export { connect } from './connect.js';
export { McpError } from './error.js';
export { type ModelMessage, type ModelPart, promptToMessages, resourceToMessage } from './messages.js';
export type {
  ClientOptions,
  ConnectOptions,
  Relay,
  RemoteServer,
  RequestOptions,
  StdioServer,
  TransportName,
} from './options.js';
export { withFetch } from './with-fetch.js';

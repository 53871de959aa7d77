import type { Content, Extensible, ResourceContents } from './content.js';

interface Named extends Extensible {
  name: string;
  title?: string;
  description?: string;
}

/** A client's or a server's name for itself. */
export interface Implementation extends Named {
  version: string;
}

/** What a server offers. */
export interface ServerCapabilities {
  tools?: { listChanged?: boolean };
  prompts?: { listChanged?: boolean };
  resources?: { listChanged?: boolean; subscribe?: boolean };
  completions?: object;
  logging?: object;
  extensions?: Record<string, object>;
  [capability: string]: unknown;
}

/** What a server has said of itself, in the handshake or on discovery. */
export interface ServerDescription {
  revision: string;
  info: Implementation;
  capabilities: ServerCapabilities;
  instructions?: string | undefined;
}

/** A tool as a server lists it. */
export interface McpTool extends Named {
  inputSchema: Record<string, unknown>;
  outputSchema?: Record<string, unknown>;
  annotations?: { readOnlyHint?: boolean; destructiveHint?: boolean; [hint: string]: unknown };
}

/** The result of `tools/call`. A failure of the tool itself has `isError`. */
export interface ToolResult extends Extensible {
  content: Content[];
  structuredContent?: unknown;
  isError?: boolean;
}

/** A resource as a server lists it. */
export interface Resource extends Named {
  uri: string;
  mimeType?: string;
}

/** A family of resources, named by an RFC 6570 template. */
export interface ResourceTemplate extends Named {
  uriTemplate: string;
  mimeType?: string;
}

/** The result of `resources/read`. */
export interface ResourceResult extends Extensible {
  contents: ResourceContents[];
}

/** A prompt as a server lists it. */
export interface Prompt extends Named {
  arguments?: (Named & { required?: boolean })[];
}

/** The result of `prompts/get`. */
export interface PromptResult extends Extensible {
  description?: string;
  messages: { role: 'user' | 'assistant'; content: Content }[];
}

/** The params of `completion/complete`. */
export interface CompletionRequest extends Extensible {
  ref: { type: 'ref/prompt'; name: string } | { type: 'ref/resource'; uri: string };
  argument: { name: string; value: string };
  context?: { arguments?: Record<string, string> };
}

/** Suggested values for an argument. */
export interface Completion {
  values: string[];
  total?: number;
  hasMore?: boolean;
}

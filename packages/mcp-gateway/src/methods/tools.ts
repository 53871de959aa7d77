import { RawJson } from '@toolyard/jsonrpc';
import { adaptTool, type McpTool, type ToolResult } from '@toolyard/mcp-protocol';
import { isObject, type ListedTool, longName, ToolError } from '@toolyard/toolkit';
import type { Backend } from '../backend.js';
import { errorText, isProtocolError } from '../errors.js';
import { type Method, stringParam } from '../request.js';
import { withTaskId } from './tasks.js';

/** Denied tools are left out. Servers that could not be listed are named in `_meta`. */
export const listTools: Method = async ({ backend, client }) => {
  const { only, registry } = backend;
  const { tools, unavailable } = await registry.list({ source: only });
  return {
    tools: tools
      .filter(({ decision }) => decision !== 'deny')
      .map((listed) =>
        adaptTool(
          { ...definitionOf(listed), name: only ? listed.tool.name : listed.info.longName },
          client.revision,
        ),
      ),
    ...(unavailable.length > 0 && { _meta: { 'toolyard/unavailable': unavailable } }),
  };
};

function definitionOf({ tool, info }: ListedTool): McpTool {
  const own = { name: info.name, inputSchema: info.inputSchema };
  if (tool.foreign) return { ...own, ...tool.foreign };
  const annotations = { readOnlyHint: info.access === 'read' };
  return { ...own, description: info.description, outputSchema: info.outputSchema, annotations };
}

/** The registry's name for what a client calls `name`. */
export function registryName({ only }: Backend, name: string): string {
  return only ? longName({ kind: 'mcp', name: only }, name) : name;
}

export const callTool: Method = async (request) => {
  const { backend, client, params, signal, onProgress, exchange } = request;
  const { registry } = backend;
  const { name, role, write } = registry.caller;
  const { tool, data, error } = await registry.call(
    registryName(backend, stringParam(request, 'name')),
    params.arguments ?? {},
    {
      caller: { name: `${name}:${client.name}`, role, write },
      signal,
      onProgress,
      meta: { exchange, requestId: request.context.id, revision: client.revision },
    },
  );
  if (data instanceof RawJson) {
    return data.value.resultType === 'task'
      ? withTaskId(backend, tool.slice(0, tool.indexOf('.')), data)
      : data;
  }
  if (!error) return toToolResult(data);
  if (isProtocolError(error)) throw ToolError.from(error);
  return { content: [{ type: 'text', text: errorText(error) }], isError: true };
};

function toToolResult(data: unknown): ToolResult {
  const text = typeof data === 'string' ? data : JSON.stringify(data);
  return { content: [{ type: 'text', text }], ...(isObject(data) && { structuredContent: data }) };
}

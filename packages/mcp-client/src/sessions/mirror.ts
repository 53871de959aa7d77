import { RawJson } from '@toolyard/jsonrpc';
import { argumentHeaders, type HeaderParam, McpErrorCode, readHeaderParams } from '@toolyard/mcp-protocol';
import type { Log } from '@toolyard/supervisor';
import type { Send } from '../connection.js';
import { serverCode } from '../error.js';
import { readList } from '../paging.js';

const MAX_TOOLS = 100_000;

/** Repeats in headers the arguments that tools mark with `x-mcp-header`, learning them from every listing. */
export function mirroringArguments(send: Send, log: Log | undefined): Send {
  const marked = new Map<unknown, HeaderParam[]>();

  function learn(tool: unknown): boolean {
    const { name, inputSchema } = Object(tool);
    const found = readHeaderParams(inputSchema);
    if ('problem' in found) log?.add('warning', `The tool "${name}" is left out: ${found.problem}.`);
    if ('params' in found && found.params.length > 0) marked.set(name, found.params);
    else marked.delete(name);
    return 'params' in found;
  }

  const list: Send = async (method, params, options) => {
    const page = await send(method, params, options);
    const { tools } = Object(page.value);
    if (!Array.isArray(tools)) return page;
    if (marked.size > MAX_TOOLS) marked.clear();
    const valid = tools.filter(learn);
    return valid.length === tools.length ? page : new RawJson({ ...page.value, tools: valid });
  };

  const call: Send = (method, params, options) => {
    const { name, arguments: args } = Object(params);
    return send(method, params, { ...options, headers: argumentHeaders(marked.get(name) ?? [], args) });
  };

  return (method, params, options) => {
    if (method === 'tools/list') return list(method, params, options);
    if (method !== 'tools/call') return send(method, params, options);
    return call(method, params, options).catch(async (error) => {
      // A mismatch is found before the tool runs, so the call can be made again.
      if (serverCode(error) !== McpErrorCode.HeaderMismatch) throw error;
      await readList(list, 'tools', { ...options, onProgress: undefined });
      return call(method, params, options);
    });
  };
}

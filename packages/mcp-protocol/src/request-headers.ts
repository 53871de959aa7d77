import { encodeHeaderValue, type HeaderParam, headerParamValue, requestName } from './headers.js';

/** The headers in which a stateless request over HTTP repeats its revision, its method and its name. */
export function standardHeaders(revision: string, method: string, params: unknown): Record<string, string> {
  const name = requestName(method, params);
  return {
    'mcp-protocol-version': revision,
    'mcp-method': method,
    ...(name !== undefined && { 'mcp-name': encodeHeaderValue(name) }),
  };
}

/** The headers in which a call repeats the arguments that its tool has marked. */
export function argumentHeaders(marked: readonly HeaderParam[], args: unknown): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const param of marked) {
    const value = headerParamValue(param, args);
    if (value !== undefined) headers[param.header] = encodeHeaderValue(value);
  }
  return headers;
}

import type { IncomingHttpHeaders } from 'node:http';
import type { Message } from '@toolyard/jsonrpc';
import { readTraceContext } from '@toolyard/mcp-protocol';
import { isObject } from '@toolyard/toolkit';
import { metaOf } from '../client.js';

/** Puts the headers' trace context in the `_meta` of each request that has none, so that it travels on from there. */
export function adoptTraceHeaders(headers: IncomingHttpHeaders, messages: Message | Message[]): void {
  const trace = readTraceContext(headers);
  if (!trace) return;
  for (const message of [messages].flat()) {
    if (message.kind !== 'request' || !isObject(message.params)) continue;
    const meta = metaOf(message.params);
    if (!readTraceContext(meta)) message.params._meta = { ...meta, ...trace };
  }
}

import { RawJson, realSignal } from '@toolyard/jsonrpc';
import type { Exchange } from '@toolyard/mcp-gateway';
import type { CallResult } from '@toolyard/toolkit';
import type { CallOptions, Envelope } from './contract/operations.js';

export function toEnvelope(
  { status, tool, data, error, decision, durationMs }: CallResult,
  dryRun: boolean | undefined,
): Envelope {
  return {
    success: status === 'success',
    tool,
    data: data instanceof RawJson ? data.value : data,
    error: error ?? null,
    meta: { status, decision, ...(dryRun && { dryRun }) },
    durationMs,
  };
}

/** The caller's side of a call that comes from no MCP client. Each call is a party of its own. */
export function toExchange({ onElicitation }: CallOptions): Exchange | undefined {
  return (
    onElicitation && {
      party: undefined,
      capabilities: { elicitation: { form: {}, url: {} } },
      ask: async (_method, params, signal) => onElicitation(Object(params), { signal: realSignal(signal) }),
      notify() {},
    }
  );
}

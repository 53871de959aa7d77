import { isStateless, McpErrorCode } from './revisions.js';
import type { Elicitation } from './types/client.js';

/** The params of a server's question as a client of `revision` takes them. Only a visit to an address differs. */
export function adaptQuestion(method: string, params: unknown, revision: string): unknown {
  if (method !== 'elicitation/create' || Object(params).mode !== 'url') return params;
  const { elicitationId = crypto.randomUUID(), ...visit } = Object(params);
  return isStateless(revision) ? visit : { ...visit, elicitationId };
}

/** The addresses that a handshake server's error says must be visited before the request can succeed. */
export function demandedVisits(error: { code?: unknown; data?: unknown } = {}): Elicitation[] {
  const { elicitations } = Object(error.data);
  if (error.code !== McpErrorCode.VisitRequired || !Array.isArray(elicitations)) return [];
  return elicitations.filter((one) => one?.mode === 'url' && typeof one.url === 'string');
}

import type { ClientCapabilities } from './types/client.js';

/** The capability that a server's question needs and that the client lacks, or `undefined` if it can answer. */
export function missingCapability(
  capabilities: ClientCapabilities,
  method: string,
  params: unknown,
): ClientCapabilities | undefined {
  const { elicitation, sampling, roots } = capabilities;
  if (method === 'roots/list') return roots ? undefined : { roots: {} };
  if (method === 'sampling/createMessage') return sampling ? undefined : { sampling: {} };
  if (method !== 'elicitation/create') return undefined;
  if (Object(params).mode === 'url') return elicitation?.url ? undefined : { elicitation: { url: {} } };
  // An empty capability means forms, which came first.
  return elicitation && (elicitation.form || !elicitation.url) ? undefined : { elicitation: { form: {} } };
}

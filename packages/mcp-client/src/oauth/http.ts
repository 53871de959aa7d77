import { McpError } from '../error.js';
import { shown } from './address.js';
import type { Context } from './context.js';
import { withDeadline } from './waiting.js';

const MAX_BODY_BYTES = 1024 * 1024;
/** A refresh holds the lock for one request, so this stays below the 30 s that a lock's waiters allow. */
const TIMEOUT_MS = 20_000;

/** The one way out to the network. The response is complete, of a bounded size, and never redirected. */
export function send(context: Context, url: string, init: RequestInit = {}): Promise<Response> {
  const error = () => unreachable(url, `no answer in ${TIMEOUT_MS / 1000} s`);
  return withDeadline({ ms: TIMEOUT_MS, error, signal: context.signal }, async (signal) => {
    try {
      const response = await context.fetch(url, { ...init, redirect: 'manual', signal });
      return new Response(await readBody(response), { status: response.status, headers: response.headers });
    } catch (cause) {
      throw unreachable(url, context.secrets.quote(reasonOf(cause)));
    }
  });
}

async function readBody({ body }: Response): Promise<Buffer | null> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new Error('the answer is larger than 1 MiB');
    chunks.push(chunk);
  }
  return size > 0 ? Buffer.concat(chunks) : null;
}

/** `fetch` says only that it failed; the reason is its cause. */
function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (error.cause instanceof Error && error.cause.message) || error.message;
}

function unreachable(url: string, reason: string): McpError {
  return new McpError('oauth_unavailable', `could not read ${shown(url)}: ${reason}`, {
    hint: 'Check the network, proxy and CA settings, then try again.',
    details: { reason },
  });
}

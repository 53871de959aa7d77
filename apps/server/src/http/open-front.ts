import type { Context } from '../context.js';
import type { Settings } from '../operations/settings.js';
import { ensureToken } from '../token.js';
import { Front } from './front.js';
import { Guard } from './guard.js';
import { Limits } from './limits.js';
import { isLoopback } from './loopback.js';

/** The HTTP server with its guards, and the address that it may listen on. Call it under the daemon's lock. */
export async function openFront(
  context: Context,
  settings: Settings,
  { auth = true, host: asked = '127.0.0.1' }: { auth?: boolean | undefined; host?: string | undefined },
): Promise<{ front: Front; host: string }> {
  const { runtime, log } = context;
  const host = auth || isLoopback(asked) ? asked : '127.0.0.1';
  if (host !== asked) context.warn(`Without a token the daemon listens on ${host} only, not on ${asked}.`);
  const { corsOrigins } = settings;
  const cors = corsOrigins.length > 0 ? new (await import('./cors.js')).Cors(corsOrigins, auth) : undefined;
  const token = ensureToken(runtime.home);
  runtime.redactor.add(token);
  const allowedHosts = () => runtime.configIfReadable()?.allowedHosts ?? [];
  const guard = new Guard({ token, auth, host, allowedHosts, cors, limits: new Limits(host, settings, log) });
  return { front: new Front(context, guard, cors), host };
}

import { connect, withFetch } from '@toolyard/mcp-client';
import type { OAuth } from '@toolyard/mcp-client/oauth';
import { errorInfo, ToolError } from '@toolyard/toolkit';
import type { Host } from '../scope.js';
import type { Upstream } from './upstream.js';

const BARE_CHALLENGE = { status: 401, wwwAuthenticate: undefined, sent: undefined, attempt: 1 };

/** Has `oauth` sign in, by meeting the server's challenge on a connection of its own. An open server is left be. */
export async function provokeSignIn(
  { launch, trail }: Upstream,
  oauth: OAuth,
  host: Host,
  signal: AbortSignal,
): Promise<void> {
  const server = trail.marked(launch);
  if (!('url' in server)) return;
  if (Object.keys(server.headers ?? {}).some((name) => /^authorization$/i.test(name))) {
    throw new ToolError('invalid_config', 'its Authorization header would be sent in place of any sign-in', {
      hint: 'Remove the header from its entry first.',
    });
  }
  const { revision, startTimeoutMs } = launch.settings;
  const options = { ...server, revision, startTimeoutMs, signal, authorizer: oauth, clientInfo: host.info };
  const client = await connect(options).catch((error) => Promise.reject(trail.explain(error)));
  await client
    .listTools({ signal })
    .catch(tolerating('server_error'))
    .finally(() => client.close());

  // Some servers challenge only a call, and no tool is safe to call for the purpose.
  await withFetch(server, async (fetch) => {
    if (await oauth.header({ fetch, signal })) return;
    await oauth.challenged(BARE_CHALLENGE, { fetch, signal }).catch(tolerating('oauth_discovery_failed'));
  });
}

function tolerating(code: string): (error: unknown) => void {
  return (error) => {
    if (errorInfo(error).code !== code) throw error;
  };
}

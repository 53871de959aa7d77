import { connect } from '@toolyard/mcp-client';
import type { OAuth, SignInPrompt } from '@toolyard/mcp-client/oauth';
import { defineTool, schema as s, type ToolContext, ToolError } from '@toolyard/toolkit';
import { oauthFor } from '../upstream/authorizer.js';
import { exchangeOf } from '../upstream/tools.js';
import type { Upstream } from '../upstream/upstream.js';
import { type Manager, serverName } from './context.js';
import { stopCopies } from './lifecycle.js';

export const auth = (manager: Manager) =>
  defineTool({
    name: 'auth',
    description: 'Sign in to a remote server. The address to visit comes as progress.',
    access: 'admin',
    input: s.object({
      name: serverName,
      device: s.optional(s.boolean('Sign in on another device, with a code.')),
      browser: s.optional(
        s.boolean('Only show the address, and take the one that the sign-in ends on.'),
        true,
      ),
    }),
    positionals: ['name'],
    run: ({ name, ...manner }, context) =>
      manager.view.binding(name).use(async (upstream) => {
        const { target, baseEnv, settings } = upstream.launch;
        const authorizer = await oauthOf(manager, upstream, promptThrough(context, manner));
        // A token that still works would meet no challenge.
        await authorizer.logout();
        const client = await context.untimed(
          connect({ ...target, baseEnv, authorizer, revision: settings.revision, signal: context.signal }),
        );
        // Some servers let anyone connect, and challenge only what follows.
        await context.untimed(client.listTools({ signal: context.signal })).finally(() => client.close());
        await stopCopies(manager, name);
        await upstream.connect();
        return { name, ...(await authorizer.status()) };
      }, context.force),
  });

export const logout = (manager: Manager) =>
  defineTool({
    name: 'logout',
    description: 'Forget the sign-in to a remote server.',
    access: 'admin',
    input: s.object({ name: serverName }),
    positionals: ['name'],
    run: ({ name }, { force }) =>
      manager.view.binding(name).use(async (upstream) => {
        await stopCopies(manager, name);
        return { name, changed: await (await oauthOf(manager, upstream, undefined)).logout() };
      }, force),
  });

async function oauthOf(
  { view }: Manager,
  { launch }: Upstream,
  prompt: SignInPrompt | undefined,
): Promise<OAuth> {
  const oauth = await oauthFor(launch, view.pool.host, prompt);
  if (oauth) return oauth;
  throw new ToolError('invalid_arguments', 'it does not sign in with OAuth', {
    hint: 'Only a remote server does. Give a local one its token with `toolyard mcp set-env`.',
  });
}

/** Tells the caller by progress, and asks by elicitation where it can answer. */
function promptThrough(
  context: ToolContext,
  { device, browser }: { device?: boolean; browser: boolean },
): SignInPrompt {
  const exchange = exchangeOf(context);
  const elicitation = exchange?.capabilities.elicitation;
  let step = 0;
  const tell = (message: string) => context.progress({ progress: ++step, message });
  const paste: SignInPrompt['paste'] = async (signal) => {
    const requestedSchema = {
      type: 'object',
      properties: { address: { type: 'string' } },
      required: ['address'],
    };
    const message = 'If the browser is on another machine, paste the address that it ends on.';
    const { content } = Object(
      await exchange?.ask('elicitation/create', { message, requestedSchema }, signal),
    );
    // With nothing pasted, the browser may still come back by itself.
    return content?.address || new Promise(() => {});
  };
  return {
    flow: device ? 'device' : 'browser',
    open(url, signal) {
      tell(`Sign in at ${url}`);
      const request = { mode: 'url', url, message: 'Sign in.', elicitationId: 'sign-in' };
      if (browser && elicitation?.url) exchange?.ask('elicitation/create', request, signal).catch(() => {});
    },
    paste: elicitation?.form && paste,
    device: ({ verificationUri, userCode }) =>
      tell(`Go to ${verificationUri} and enter the code ${userCode}`),
  };
}

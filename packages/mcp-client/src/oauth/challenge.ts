import type { Challenge } from '../authorizer.js';
import { McpError } from '../error.js';
import { shown } from './address.js';
import type { Context } from './context.js';
import { discover } from './discovery/discover.js';
import { isSameIssuer } from './discovery/metadata.js';
import { canRefresh } from './grants/refresh.js';
import { bearer, hasExpired } from './grants/tokens.js';
import { covers, union } from './scopes.js';
import type { Session } from './session.js';
import { signInRequired } from './sign-in.js';
import type { Tokens } from './storage/records.js';
import { type Demand, parseDemand } from './www-authenticate.js';

/** Enough for one request to need a refresh, a sign-in and a step-up. */
const MAX_ATTEMPTS = 3;

/** Meets a refusal with the cheapest remedy not tried yet: a stored token, a refresh, then a sign-in. */
export async function meetChallenge(
  context: Context,
  session: Session,
  challenge: Challenge,
): Promise<boolean> {
  const { options, vault } = context;
  const { sent, attempt } = challenge;
  const demand = parseDemand(challenge.wwwAuthenticate);
  const isStepUp = demand?.error === 'insufficient_scope';
  if (!demand || (challenge.status !== 401 && !isStepUp)) return false;
  const giveUp = () => (isStepUp ? insufficientScope(options.url, demand) : tokenRefused(options.url));
  if (attempt > MAX_ATTEMPTS) throw giveUp();

  const tokens = await session.reload(context);
  const isUntried = tokens !== undefined && bearer(tokens) !== sent;
  if (isUntried && !hasExpired(tokens)) return true;

  const wasTried = (header: string | undefined) => attempt > 1 && sent !== undefined && sent === header;
  if (isStepUp) {
    // A scope that was asked for and withheld is worth asking for again, but not twice for one request.
    const settled = union(tokens?.scopes, wasTried(session.latest.signIn) ? tokens?.requestedScopes : []);
    if (tokens && covers(settled, demand.scopes)) throw giveUp();
  } else if (wasTried(session.latest.signIn)) {
    throw giveUp();
  } else if (tokens && canRefresh(options, tokens) && !wasTried(session.latest.refresh)) {
    if (await tryRefresh(context, session, demand, tokens)) return true;
  }

  if (!options.prompt && options.grant !== 'client_credentials') {
    if (!tokens && (await offersNoSignIn(context, demand))) return false;
    if (isStepUp) await vault.locked(() => vault.wantScopes(union(tokens?.requestedScopes, demand.scopes)));
    throw signInRequired(options.url, isStepUp ? demand.scopes : []);
  }
  await session.signIn(context, demand, tokens);
  return true;
}

/** Whether nothing, configured or published, leads to an issuer, as with a server that takes only an API key. */
async function offersNoSignIn(context: Context, demand: Demand): Promise<boolean> {
  if (demand.resourceMetadata || context.options.clientId || (await context.vault.server()).issuer)
    return false;
  const discovery = await discover(context, demand).catch(() => undefined);
  return discovery?.failure !== undefined;
}

async function tryRefresh(
  context: Context,
  session: Session,
  demand: Demand,
  tokens: Tokens,
): Promise<boolean> {
  try {
    return (await session.refresh(context, tokens)) !== undefined;
  } catch (error) {
    // An issuer that the server has left may never answer again, and must not be waited for.
    const current = await discover(context, demand, tokens.issuer).catch(() => undefined);
    if (current && !current.failure && !isSameIssuer(current.metadata.issuer, tokens.issuer)) return false;
    throw error;
  }
}

function insufficientScope(url: string, { scopes }: Demand): McpError {
  const message = `${shown(url)} wants more access than signing in gives (${scopes.join(' ') || 'no scope named'})`;
  return new McpError('insufficient_scope', message, {
    hint: 'Check that your account may do this, and that the client may ask for these scopes.',
    details: { scopes },
  });
}

function tokenRefused(url: string): McpError {
  return new McpError('token_refused', `${shown(url)} refuses a token that was just issued for it`, {
    hint: 'Check the resource, issuer and scopes settings, and that your account may use this server.',
  });
}

import { McpError } from '../../error.js';
import { checkAddress, shown } from '../address.js';
import type { Context } from '../context.js';
import { listOf, printable } from '../text.js';
import type { Demand } from '../www-authenticate.js';
import type { Search } from './search.js';

const WELL_KNOWN = '/.well-known/oauth-protected-resource';
/** What URL parsers disagree on, so that the issuer could read another server out of it than we do. */
const AMBIGUOUS = /[\\\s#]|\/(\.|%2e){1,2}(\/|$)/i;

/** What an MCP server says about itself (RFC 9728). */
export interface ProtectedResource {
  /** The server's http(s) address. */
  url: string;
  /** The `resource` parameter. It is compared as text, so it is never normalised. */
  resource: string;
  issuers: string[];
  scopes: string[];
}

/** Reads the server's resource metadata. A server that has none stands for itself. */
export async function findResource(
  { options }: Context,
  search: Search,
  demand: Demand,
): Promise<ProtectedResource> {
  const { allowHttp } = options;
  const own = options.url
    .replace(/^ws/i, 'http')
    .replace(/[?#].*/s, '')
    .replace(/\/\/[^/]*@/, '//');
  const url = checkAddress('the server', own, { allowHttp });
  const { origin, pathname } = new URL(url);

  const places = [pathname, pathname.replace(/\/$/, ''), ''].map((path) =>
    path === '/' ? origin + WELL_KNOWN : origin + WELL_KNOWN + path,
  );
  if (demand.resourceMetadata) {
    places.unshift(checkAddress('resource_metadata', demand.resourceMetadata, { namedBy: url, allowHttp }));
  }

  const found = await search.first(places, 'resource');
  if (found && options.resource === undefined && !contains(found.value, url)) {
    const message = `${shown(url)} asks for a token that is meant for ${printable(found.value)}`;
    throw new McpError('resource_mismatch', message, {
      hint: "Check the server's address. If you know that both are the same service, set resource.",
    });
  }
  return {
    url,
    resource: options.resource ?? found?.value ?? own,
    issuers: listOf(found?.document.authorization_servers) ?? [],
    scopes: listOf(found?.document.scopes_supported) ?? [],
  };
}

/** A server may name itself or a path above itself. Anything else would fetch it another server's token. */
function contains(resource: string, server: string): boolean {
  if (!URL.canParse(resource) || AMBIGUOUS.test(resource)) return false;
  const folder = ({ origin, pathname }: URL) => origin + pathname.replace(/\/?$/, '/');
  return folder(new URL(server)).startsWith(folder(new URL(resource)));
}

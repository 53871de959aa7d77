import { ErrorCode } from '@toolyard/jsonrpc';
import { LISTS, type ListName, type Lists } from '@toolyard/mcp-protocol';
import type { Connection } from './connection.js';
import { invalidResponse, McpError } from './error.js';
import type { RequestOptions } from './options.js';

const MAX_PAGES = 10_000;
const MAX_MEMBERS = 100_000;

/** Reads every page of a list. A member with no name is left out, and of two with one name the first stays. */
export async function readList<Name extends ListName>(
  connection: Connection,
  name: Name,
  options: RequestOptions | undefined,
): Promise<Lists[Name]> {
  const { method, key } = LISTS[name];
  const members = new Map<string, unknown>();
  const cursors = new Set<string>();
  let cursor: string | undefined;
  do {
    const page = await connection.request(method, { cursor }, options).catch((error) => {
      // Many servers declare resources and have no method for templates.
      if (error instanceof McpError && error.details?.code === ErrorCode.MethodNotFound) return undefined;
      throw error;
    });
    const { [name]: found, nextCursor } = Object(page?.value);
    if (!Array.isArray(found ?? [])) throw invalidResponse(method, `has a "${name}" that is not a list`);
    for (const member of found ?? []) {
      if (typeof member?.[key] === 'string' && !members.has(member[key])) members.set(member[key], member);
    }
    cursor = typeof nextCursor === 'string' && !cursors.has(nextCursor) ? nextCursor : undefined;
    if (cursor !== undefined) cursors.add(cursor);
    if (cursors.size > MAX_PAGES || members.size > MAX_MEMBERS)
      throw invalidResponse(method, 'has no last page');
  } while (cursor !== undefined);
  // Each member has its identifying field; the rest is the server's word.
  return [...members.values()] as Lists[Name];
}

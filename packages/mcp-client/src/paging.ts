import { ErrorCode } from '@toolyard/jsonrpc';
import { LISTS, type ListName, type Lists } from '@toolyard/mcp-protocol';
import type { Send } from './connection.js';
import { invalidResponse, serverCode } from './error.js';
import type { RequestOptions } from './options.js';

const MAX_PAGES = 10_000;
const MAX_MEMBERS = 100_000;

/** A whole list, and the moment on `performance.now()` from which some page of it is stale. */
export interface Listing<Name extends ListName> {
  members: Lists[Name];
  staleAt: number;
}

/** Reads every page of a list. A member with no name is left out, and of two with one name the first stays. */
export async function readList<Name extends ListName>(
  send: Send,
  name: Name,
  options: RequestOptions | undefined,
): Promise<Listing<Name>> {
  const { method, key } = LISTS[name];
  const members = new Map<string, unknown>();
  const cursors = new Set<string>();
  let cursor: string | undefined;
  let staleAt = Number.POSITIVE_INFINITY;
  do {
    const page = await send(method, { cursor }, options).catch((error) => {
      // Many servers declare resources and have no method for templates.
      if (serverCode(error) === ErrorCode.MethodNotFound) return undefined;
      throw error;
    });
    const { [name]: found, nextCursor, ttlMs } = Object(page?.value);
    staleAt = Math.min(staleAt, performance.now() + (typeof ttlMs === 'number' ? ttlMs : 0));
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
  return { members: [...members.values()] as Lists[Name], staleAt };
}

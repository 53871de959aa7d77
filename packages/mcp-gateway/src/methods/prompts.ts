import { ErrorCode, RpcError } from '@toolyard/jsonrpc';
import { longName, safeName } from '@toolyard/toolkit';
import type { Backend } from '../backend.js';
import { forward, type Method, stringParam } from '../request.js';
import { gather, type Owned } from './gather.js';

export const listPrompts: Method = async ({ backend }) => {
  const prompts = await gather(backend, 'prompts', 'list');
  return { prompts: prompts.map((owned) => ({ ...owned.member, name: publicName(backend, owned) })) };
};

export const getPrompt: Method = async (request) => {
  const { source, name } = await findPrompt(request.backend, stringParam(request, 'name'));
  return forward(request, source, { name });
};

/** The upstream behind a prompt's public name, and its own name for the prompt. */
export async function findPrompt(backend: Backend, name: string): Promise<{ source: string; name: string }> {
  if (backend.only) return { source: backend.only, name };
  // Asking only the upstream that the name points to keeps a slow one from delaying the others.
  const named = backend.upstreams().filter((upstream) => name.startsWith(prefixOf(upstream.name)));
  const candidates = named.length > 0 ? { ...backend, upstreams: () => named } : backend;
  for (const purpose of ['route', 'list'] as const) {
    const found = (await gather(candidates, 'prompts', purpose)).find(
      (owned) => publicName(backend, owned) === name,
    );
    if (found) return { source: found.source, name: found.member.name };
  }
  throw new RpcError(ErrorCode.InvalidParams, `There is no prompt called "${name}".`);
}

function prefixOf(source: string): string {
  return longName({ kind: 'mcp', name: source }, '');
}

function publicName({ only, registry }: Backend, { source, member }: Owned<'prompts'>): string {
  return only ? member.name : safeName(prefixOf(source) + member.name, registry.maxNameLength);
}

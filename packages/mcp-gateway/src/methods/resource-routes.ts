import { McpErrorCode } from '@toolyard/mcp-protocol';
import { ToolError } from '@toolyard/toolkit';
import type { Backend } from '../backend.js';
import { gather } from './gather.js';

const ALIAS = /^toolyard:\/\/([\w-]+)\/(.*)$/s;

/** Where a URI leads. */
export interface Route {
  source: string;
  /** The upstream's own URI. */
  uri: string;
  /** Turns one of that upstream's URIs into the form that the client used. */
  publish(uri: string): string;
}

/** URIs stay as they are, so that links in results work. Only a later upstream's duplicate gets this form. */
export function alias(source: string, uri: string): string {
  return `toolyard://${source}/${uri}`;
}

/** Finds the upstream that lists `uri`, else one with a template for it, else one that uses its scheme. */
export async function routeResource(backend: Backend, uri: string): Promise<Route> {
  const direct = (source: string): Route => ({ source, uri, publish: (own) => own });
  if (backend.only) return direct(backend.only);
  const [, source, inner] = ALIAS.exec(uri) ?? [];
  if (source && inner) return { source, uri: inner, publish: (own) => alias(source, own) };

  for (const purpose of ['route', 'list'] as const) {
    const [resources, templates] = await Promise.all([
      gather(backend, 'resources', purpose),
      gather(backend, 'resourceTemplates', purpose),
    ]);
    const listed = resources.find(({ member }) => member.uri === uri);
    const stems = [
      ...templates.map(({ source, member }) => ({ source, stem: member.uriTemplate.split('{')[0] ?? '' })),
      ...resources.map(({ source, member }) => ({ source, stem: schemeOf(member.uri) })),
      ...templates.map(({ source, member }) => ({ source, stem: schemeOf(member.uriTemplate) })),
    ].filter(({ stem }) => uri.startsWith(stem));
    const best = listed ?? stems.sort((a, b) => b.stem.length - a.stem.length)[0];
    if (best) return direct(best.source);
  }
  const details = { code: McpErrorCode.ResourceNotFound, data: { uri } };
  throw new ToolError('server_error', `No server has the resource ${uri}.`, { details });
}

function schemeOf(uri: string): string {
  return uri.slice(0, uri.indexOf(':') + 1) || uri;
}

import { splitScopes } from './scopes.js';

/** What a server asks for when it refuses a request. */
export interface Demand {
  error?: string | undefined;
  scopes: string[];
  resourceMetadata?: string | undefined;
}

/** A word, which is a scheme unless a quoted or bare value follows it. */
const PART = /([^\s,="]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** Reads the Bearer challenge of a `WWW-Authenticate` header. Gives nothing if it has only other schemes. */
export function parseDemand(header = ''): Demand | undefined {
  const schemes = new Map<string, Map<string, string>>();
  let parameters = new Map<string, string>();

  for (const [, word = '', quoted, bare] of header.matchAll(PART)) {
    const name = word.toLowerCase();
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value !== undefined) {
      parameters.set(name, value);
    } else {
      parameters = new Map();
      if (!schemes.has(name)) schemes.set(name, parameters);
    }
  }

  const bearer = schemes.size === 0 ? parameters : schemes.get('bearer');
  if (!bearer) return undefined;
  return {
    error: bearer.get('error'),
    scopes: splitScopes(bearer.get('scope')),
    resourceMetadata: bearer.get('resource_metadata'),
  };
}

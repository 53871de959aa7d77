import { createHash } from 'node:crypto';
import type { Toolkit } from './toolkit.js';

/** The longest tool name that model APIs accept. */
export const DEFAULT_MAX_NAME_LENGTH = 64;

const HASH_LENGTH = 8;

/** Which toolkit a name belongs to. */
export type Source = Pick<Toolkit, 'name' | 'kind'>;

/**
 * `<kind>__<source>__<name>`: the form in which policy is kept. A source whose own underscores could be
 * taken for the separator is respelled, so that a glob for one source never covers another.
 */
export function longName(source: Source, name: string): string {
  const isAmbiguous = /__|^_|_$/.test(source.name);
  const spelled = isAmbiguous ? `${source.name.replaceAll('_', '-')}-${hash(source.name)}` : source.name;
  return `${source.kind ?? 'integration'}__${spelled}__${name}`;
}

/**
 * A long name as models and MCP clients accept it: `[A-Za-z0-9_-]`, at most `maxLength` long. One that has
 * to change ends in a hash of the original, so it is distinct and depends on no other name.
 */
export function safeName(name: string, maxLength = DEFAULT_MAX_NAME_LENGTH): string {
  const safe = name.replace(/[^A-Za-z0-9_-]/g, '_');
  if (safe === name && name.length <= maxLength) return name;
  return `${safe.slice(0, maxLength - HASH_LENGTH - 1)}_${hash(name)}`;
}

/** Whether `name` may be a safe name of `source` that was cut inside the source's own part. */
export function isCutFrom(name: string, source: Source): boolean {
  return /_[0-9a-f]{8}$/.test(name) && longName(source, '').startsWith(name.slice(0, -HASH_LENGTH - 1));
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, HASH_LENGTH);
}

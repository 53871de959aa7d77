import { ConfigError } from '../config-error.js';
import type { JsonFile } from '../files/read-json-file.js';
import { isObject, type JsonPath } from '../json/values.js';
import { wrongKind } from './field.js';
import { readEntry, type ServerEntry } from './server-entry.js';

const SERVERS_KEYS = ['mcpServers', 'servers'] as const;

/** A server as a file defines it. `raw` is the entry as written, with the keys that `entry` has no use for. */
export interface ConfiguredServer {
  name: string;
  path: JsonPath;
  line: number;
  raw: Record<string, unknown>;
  entry: ServerEntry;
}

/** An entry that cannot be used. `line` is that of its name; the error has that of the field at fault. */
export interface BrokenServer {
  name: string;
  path: JsonPath;
  line: number;
  error: ConfigError;
}

interface Servers {
  servers: ConfiguredServer[];
  broken: BrokenServer[];
  /** What VS Code's `${input:id}` placeholders stand for, by id. */
  inputs: Record<string, { description?: string; default?: string }>;
}

/** Reads the entries under `mcpServers`, then those under `servers`. A broken one does not stop the rest. */
export function readServers(file: JsonFile): Servers {
  const all = SERVERS_KEYS.flatMap((key) => readSection(file, key));
  return {
    servers: all.filter((server) => 'entry' in server),
    broken: all.filter((server) => 'error' in server),
    inputs: readInputs(file.value.inputs),
  };
}

/** The key that a new entry belongs under: the one in use, else `servers` if the file looks like VS Code's. */
export function serversKey(value: Record<string, unknown>): 'mcpServers' | 'servers' {
  const hasEntries = (section: unknown) => isObject(section) && Object.keys(section).length > 0;
  return (
    SERVERS_KEYS.find((key) => hasEntries(value[key])) ??
    SERVERS_KEYS.find((key) => value[key] !== undefined) ??
    (Array.isArray(value.inputs) ? 'servers' : 'mcpServers')
  );
}

function readSection(file: JsonFile, key: string): (ConfiguredServer | BrokenServer)[] {
  const section = file.value[key];
  if (section === undefined) return [];
  if (!isObject(section)) {
    const hint = `Write it like "${key}": { "name": { "command": "…" } }.`;
    throw wrongKind({ value: section, path: [key], file }, 'an object', hint);
  }
  return Object.entries(section).map(([name, raw]) => {
    const path = [key, name];
    const origin = { name, path, line: file.locate(path)?.line ?? 1 };
    try {
      // `readEntry` throws for anything but an object.
      return { ...origin, raw: raw as Record<string, unknown>, entry: readEntry({ value: raw, path, file }) };
    } catch (error) {
      if (error instanceof ConfigError) return { ...origin, error };
      throw error;
    }
  });
}

// Inputs only add to what is known about a placeholder, so a malformed one is skipped.
function readInputs(inputs: unknown): Servers['inputs'] {
  const entries = (Array.isArray(inputs) ? inputs : []).filter(isObject).flatMap((input) => {
    const known = {
      ...(typeof input.description === 'string' && { description: input.description }),
      ...(/^(string|number|boolean)$/.test(typeof input.default) && { default: String(input.default) }),
    };
    return typeof input.id === 'string' ? [[input.id, known] as const] : [];
  });
  return Object.fromEntries(entries);
}

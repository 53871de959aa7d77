import { statSync } from 'node:fs';
import { CredentialError } from '../error.js';
import { readText } from '../files/read-text.js';
import type { Source } from '../source.js';
import { type Entry, parseDotenv } from './dotenv-syntax.js';

/** Looks names up in a `.env` file, as it is at that moment. A broken line fails only its own name. */
export function dotenvSource(path: string): Source {
  let parsed = { text: '', entries: new Map<string, Entry>() };
  return {
    name: path,
    get(name) {
      // The text is compared, not the time stamp, which misses a second edit within one clock tick.
      const text = readUnlessFolder(path) ?? '';
      if (text !== parsed.text) parsed = { text, entries: parseDotenv(text) };
      const entry = parsed.entries.get(name);
      return entry && unwrap(entry, name, path);
    },
  };
}

/** Every variable of a `.env` file, or `undefined` if there is no such file. */
export function readDotenv(path: string): Record<string, string> | undefined {
  const text = readUnlessFolder(path);
  if (text === undefined) return undefined;
  return Object.fromEntries([...parseDotenv(text)].map(([name, entry]) => [name, unwrap(entry, name, path)]));
}

function readUnlessFolder(path: string): string | undefined {
  try {
    // Python users often call their virtual environment ".env".
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  } catch {
    // Reading meets the same problem, and reports it.
  }
  return readText(path);
}

function unwrap(entry: Entry, name: string, path: string): string {
  if ('value' in entry) return entry.value;
  const { line, column, problem, hint } = entry;
  throw new CredentialError('invalid_dotenv', `${path}:${line}:${column}: the value of ${name} ${problem}`, {
    hint,
    details: { path, line, column },
  });
}

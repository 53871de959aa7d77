import { ConfigError } from '../config-error.js';
import { parseDocument } from '../json/parse.js';
import { type Position, positionsIn } from '../json/position.js';
import { type JsonDocument, memberAt, nodeAt } from '../json/tree.js';
import type { JsonPath } from '../json/values.js';
import { decode } from './encoding.js';
import { takeSnapshot } from './snapshot.js';

/** A config file that was read. */
export interface JsonFile {
  path: string;
  value: Record<string, unknown>;
  /** Where the key, or the array item, at `path` starts. */
  locate(path: JsonPath): Position | undefined;
  /** The value at `path` as the file spells it: `1.10`, where `value` has 1.1. */
  spelling?(path: JsonPath): string | undefined;
}

/** How to read a file. */
export interface ReadOptions {
  /** The newest format that the caller knows. A file whose `"version"` is a greater number is refused. */
  version?: number;
}

/** Reads a JSON or JSONC file. A missing file is `undefined`; one that is empty or all comments is `{}`. */
export function readJsonFile(path: string, options: ReadOptions = {}): JsonFile | undefined {
  const snapshot = takeSnapshot(path);
  if (!snapshot) return undefined;
  const document = parseDocument(decode(snapshot.bytes, path).text, path);
  checkVersion(document, options);
  return {
    path,
    value: document.value,
    locate: locator(document),
    spelling(at) {
      const node = nodeAt(document.root, at);
      return node && document.text.slice(node.start, node.end);
    },
  };
}

/** Refuses a document that a newer program wrote. */
export function checkVersion(document: JsonDocument, { version: known }: ReadOptions): void {
  const { version } = document.value;
  if (known === undefined || typeof version !== 'number' || version <= known) return;
  throw new ConfigError('unsupported_version', {
    problem: `the file has version ${version}, but this program knows only versions up to ${known}`,
    hint: 'Upgrade to a newer release. The file was left as it is.',
    file: document.file,
    ...locator(document)(['version']),
  });
}

function locator({ text, root }: JsonDocument): JsonFile['locate'] {
  const positionAt = positionsIn(text);
  return (path) => {
    const found = path.length === 0 ? root : memberAt(root, path);
    return found && positionAt(found.start);
  };
}

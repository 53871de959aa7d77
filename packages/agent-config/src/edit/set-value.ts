import { isDeepStrictEqual } from 'node:util';
import { ConfigError } from '../config-error.js';
import { parseDocument } from '../json/parse.js';
import { markLength, positionAt } from '../json/position.js';
import { follow, type JsonDocument, type JsonNode, nodeAt } from '../json/tree.js';
import { describeKind, describePath, type JsonPath } from '../json/values.js';
import { insertMember } from './insert-member.js';
import { render } from './render.js';
import { detectStyle, isOneLiner } from './style.js';
import { hasLineBreak, indentAt, isLineBreak, lineBreakOf, splice, startsLine } from './text.js';

/** Replaces the value at `path`, or adds it along with the parents that are missing. */
export function setValue(document: JsonDocument, path: JsonPath, value: unknown): string {
  const { text, root } = document;
  if (!root) return setValue(withRoot(document), path, value);

  const trail = follow(root, path);
  const reached = trail.at(-1);
  const node = reached?.node ?? root;
  const style = detectStyle(text, [root, ...trail.map((member) => member.node)].reverse());
  const hasRoom = !reached || startsLine(text, reached.start);
  const [key, ...missing] = path.slice(trail.length);

  if (key === undefined) {
    if (isDeepStrictEqual(node.value, value)) return text;
    const spreads = hasLineBreak(text.slice(node.start, node.end)) || (hasRoom && !isOneLiner(text, node));
    const margin = spreads ? indentAt(text, node.start) : undefined;
    return splice(text, node.start, node.end, render(value, style, margin));
  }

  expectKind(document, path.slice(0, trail.length), node, typeof key === 'number' ? 'an array' : 'an object');
  if (skipsIndex(key, node.members.length) || missing.some((each) => skipsIndex(each, 0))) {
    throw new ConfigError('invalid_edit', {
      problem: `${describePath(path)} lies outside its array`,
      hint: 'Give the index of an item, or append.',
      file: document.file,
    });
  }
  return insertMember(text, {
    container: node,
    key,
    value: missing.reduceRight(wrap, value),
    style,
    hasRoom,
  });
}

/** Adds an item to the end of the array at `path`, which is created if it is missing. */
export function appendValue(document: JsonDocument, path: JsonPath, value: unknown): string {
  return setValue(document, [...path, nodeAt(document.root, path)?.members.length ?? 0], value);
}

function withRoot({ file, text }: JsonDocument): JsonDocument {
  const lineBreak = lineBreakOf(text);
  const isAtLineStart = text.length === markLength(text) || isLineBreak(text.at(-1));
  return parseDocument(`${text}${isAtLineStart ? '' : lineBreak}{}${lineBreak}`, file);
}

function expectKind({ file, text }: JsonDocument, path: JsonPath, node: JsonNode, kind: string): void {
  if (describeKind(node.value) === kind) return;
  throw new ConfigError('invalid_config', {
    problem: `${describePath(path)} must be ${kind}, but is ${describeKind(node.value)}`,
    hint: `Make it ${kind}, or remove it.`,
    file,
    ...positionAt(text, node.start),
  });
}

function skipsIndex(key: string | number, length: number): boolean {
  return typeof key === 'number' && key !== length;
}

function wrap(value: unknown, key: string | number): unknown {
  return typeof key === 'number' ? [value] : { [key]: value };
}

import type { JsonNode } from '../json/tree.js';
import { isObject } from '../json/values.js';
import { hasLineBreak, indentAt, lineBreakOf, startsLine } from './text.js';

/** The habits of a text, which whatever is added to it follows. */
export interface Style {
  lineBreak: string;
  /** One level of indentation. */
  indent: string;
  /** What stands between a key and its value. */
  colon: string;
  /** What follows a comma within a line. */
  gap: string;
  /** What stands inside the braces of a one-line object. */
  padding: string;
  /** What follows the last member of a container that has a line for each. */
  lastComma: string;
}

type Probe = (text: string, container: JsonNode) => string | undefined;

/** Finds each habit in the first of `samples` that shows it, so put the nearest first. */
export function detectStyle(text: string, samples: readonly JsonNode[]): Style {
  const find = (probe: Probe) => search(text, samples, probe);
  const colon = find(colonOf) ?? ': ';
  const gap = find(gapOf) ?? (colon.endsWith(' ') ? ' ' : '');
  return {
    lineBreak: lineBreakOf(text),
    indent: find(indentOf) ?? '  ',
    colon,
    gap,
    padding: find(paddingOf) ?? gap,
    lastComma: find(lastCommaOf) ?? '',
  };
}

/** Whether a node is an object or array that has members, all on one line. */
export function isOneLiner(text: string, node: JsonNode): boolean {
  return node.members.length > 0 && !hasLineBreak(text.slice(node.start, node.end));
}

function search(text: string, nodes: readonly JsonNode[], probe: Probe): string | undefined {
  for (const node of nodes) {
    if (node.members.length === 0) continue;
    const children = node.members.map((member) => member.node);
    const habit = probe(text, node) ?? search(text, children, probe);
    if (habit !== undefined) return habit;
  }
  return undefined;
}

const indentOf: Probe = (text, { start, members: [first] }) => {
  if (!first || !startsLine(text, first.start)) return undefined;
  return indentAt(text, first.start).slice(indentAt(text, start).length) || undefined;
};

const colonOf: Probe = (text, { members: [first] }) =>
  first && /^ ?: ?$/.exec(text.slice(first.keyEnd, first.node.start))?.[0];

const gapOf: Probe = (text, { members: [first, second] }) =>
  first && second && /^,( ?)$/.exec(text.slice(first.node.end, second.start))?.[1];

const paddingOf: Probe = (text, { start, value, members: [first] }) =>
  first && isObject(value) ? /^ ?$/.exec(text.slice(start + 1, first.start))?.[0] : undefined;

const lastCommaOf: Probe = (text, { members }) => {
  const last = members.at(-1);
  if (!last || !startsLine(text, last.start)) return undefined;
  return last.comma === undefined ? '' : ',';
};

import type { JsonNode } from '../json/tree.js';
import { isObject } from '../json/values.js';
import { render, renderKey } from './render.js';
import { isOneLiner, type Style } from './style.js';
import { hasLineBreak, indentAt, splice, startsLine } from './text.js';

const MAX_ONE_LINER = 100;

/** A new last member for an object or array. */
export interface Insertion {
  container: JsonNode;
  key: string | number;
  value: unknown;
  style: Style;
  /** Whether the container stands where it may spread over several lines, should it be empty. */
  hasRoom: boolean;
}

/** Adds a member. This only ever inserts text, and `removeMember` takes exactly that text out again. */
export function insertMember(text: string, insertion: Insertion): string {
  const { container } = insertion;
  const inside = text.slice(container.start + 1, container.end - 1);
  if (inside.trim() === '') return insertIntoBlank(text, insertion, inside);

  const last = container.members.at(-1);
  const contentEnd = container.start + 1 + inside.trimEnd().length;
  const takesLine = last
    ? startsLine(text, last.start) || hasLineBreak(text.slice(last.node.end, container.end))
    : hasLineBreak(inside);
  const result = takesLine
    ? insertLine(text, insertion, contentEnd)
    : splice(text, contentEnd, contentEnd, insertion.style.gap + inline(insertion));
  return last && last.comma === undefined ? splice(result, last.node.end, last.node.end, ',') : result;
}

function insertIntoBlank(text: string, insertion: Insertion, blank: string): string {
  const { container, style, hasRoom } = insertion;
  const at = container.start + 1;
  const staysOnLine = blank === '' ? !hasRoom : !hasLineBreak(blank);
  if (staysOnLine) return splice(text, at, at, blank + inline(insertion));

  // A line break that was already inside stays, as an empty line: it tells `{\n}` from `{}` on removal.
  const margin = indentAt(text, container.start);
  const closing = style.lineBreak + (blank === '' ? margin : '');
  return splice(text, at, at, line(text, insertion, margin + style.indent) + closing);
}

function insertLine(text: string, insertion: Insertion, contentEnd: number): string {
  const { container, style } = insertion;
  const last = container.members.at(-1);
  const margin =
    last && hasLineBreak(text.slice(container.start, last.start))
      ? indentAt(text, last.start)
      : indentAt(text, container.start) + style.indent;
  // Blanks at the end of a line stay on it: they may be part of a comment.
  const lineEnd = text.slice(contentEnd, container.end).search(/[\r\n]/);
  const at = contentEnd + Math.max(lineEnd, 0);
  return splice(text, at, at, line(text, insertion, margin));
}

function inline({ container, key, value, style }: Insertion): string {
  return renderKey(key, style) + render(value, style) + commaAfter(container, '');
}

function line(text: string, { container, key, value, style }: Insertion, margin: string): string {
  const siblings = container.members.map((member) => member.node);
  const isAmongOneLiners =
    siblings.length > 0 &&
    siblings.every((node) => isOneLiner(text, node) && isObject(node.value) === isObject(value));
  const compact = render(value, style);
  const body = isAmongOneLiners && compact.length <= MAX_ONE_LINER ? compact : render(value, style, margin);
  return style.lineBreak + margin + renderKey(key, style) + body + commaAfter(container, style.lastComma);
}

function commaAfter({ members }: JsonNode, ifFirst: string): string {
  const last = members.at(-1);
  if (!last) return ifFirst;
  return last.comma === undefined ? '' : ',';
}

import { type JsonDocument, type JsonNode, type Member, nodeAt } from '../json/tree.js';
import type { JsonPath } from '../json/values.js';
import { hasLineBreak, isLineBreak, spacesAfter, spacesBefore, splice, startsLine } from './text.js';

/** Takes out the member at `path`, its duplicates, and one comma for each. Comments around them stay. */
export function removeMember({ text, root }: JsonDocument, path: JsonPath): string {
  const container = nodeAt(root, path.slice(0, -1));
  if (!container) return text;
  const isDoomed = (member: Member) => member.key === path.at(-1);
  const { members } = container;
  const [first] = members;
  const collapsed = first && members.length === 1 && isDoomed(first) && collapse(text, container, first);
  if (collapsed) return collapsed;

  // Where the last member had no comma, the one that becomes last must lose its own.
  const newLast = members.at(-1)?.comma === undefined && members.findLast((member) => !isDoomed(member));
  // From right to left, so that the offsets still to be used stay true.
  return members.reduceRight((result, member, index) => {
    if (!isDoomed(member)) return member === newLast ? dropComma(result, member) : result;
    const previousEnd = members[index - 1]?.node.end ?? container.start + 1;
    return cut(dropComma(result, member), member, previousEnd);
  }, text);
}

function dropComma(text: string, { comma }: Member): string {
  return comma === undefined ? text : splice(text, comma, comma + 1);
}

// A container that held one member on a line of its own, and nothing else, closes up to `{}` or `[]`.
function collapse(text: string, container: JsonNode, only: Member): string | undefined {
  const before = text.slice(container.start + 1, only.start);
  const after = text.slice(only.node.end, container.end - 1);
  const rest = /^,?(?:\r\n?|\n)(\s*)$/.exec(after)?.[1];
  if (rest === undefined || !/^(?:\r\n?|\n)[ \t]*$/.test(before)) return undefined;
  return splice(text, container.start + 1, container.end - 1, hasLineBreak(rest) ? rest : '');
}

// Cuts out a member with the blanks on one side of it: those that would otherwise be left dangling.
function cut(text: string, { start, node: { end } }: Member, previousEnd: number): string {
  const [left, right] = [spacesBefore(text, start), spacesAfter(text, end)];
  const endsLine = isLineBreak(text[right]);
  const endsContainer = text[right] === '}' || text[right] === ']';
  if (!startsLine(text, start)) {
    return endsLine || endsContainer ? splice(text, left, end) : splice(text, start, right);
  }
  const lineBreak = left - (text.endsWith('\r\n', left) ? 2 : 1);
  if (endsLine) return splice(text, lineBreak, right);
  const canJoinLines = endsContainer && !endsInLineComment(text.slice(previousEnd, lineBreak));
  return canJoinLines ? splice(text, lineBreak, end) : splice(text, start, right);
}

function endsInLineComment(between: string): boolean {
  const withoutBlocks = between.replace(/(\/\/[^\r\n]*)|\/\*.*?\*\//gs, '$1');
  return /\/\/[^\r\n]*$/.test(withoutBlocks);
}

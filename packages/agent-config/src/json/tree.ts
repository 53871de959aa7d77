import type { JsonPath } from './values.js';

/** A value and where it stands in the text. `end` is the offset just after it. */
export interface JsonNode {
  start: number;
  end: number;
  value: unknown;
  /** In the order of the text, duplicate keys included. A scalar has none. */
  members: Member[];
}

/** A property of an object or an item of an array. An item has no key text: `keyEnd` equals `start`. */
export interface Member {
  key: string | number;
  start: number;
  keyEnd: number;
  node: JsonNode;
  /** The offset of the comma that follows it. */
  comma?: number;
}

/** A parsed text. It has no `root` if it is empty or holds only comments. */
export interface JsonDocument {
  file: string | undefined;
  text: string;
  root: JsonNode | undefined;
  value: Record<string, unknown>;
}

/** The members along `path`, as far as it exists. Of duplicate keys the last counts, as in `JSON.parse`. */
export function follow(root: JsonNode | undefined, path: JsonPath): Member[] {
  const trail: Member[] = [];
  for (const key of path) {
    const member = (trail.at(-1)?.node ?? root)?.members.findLast((each) => each.key === key);
    if (!member) break;
    trail.push(member);
  }
  return trail;
}

/** The member at `path`, if there is one. */
export function memberAt(root: JsonNode | undefined, path: JsonPath): Member | undefined {
  return follow(root, path)[path.length - 1];
}

/** The value at `path`, if there is one. */
export function nodeAt(root: JsonNode | undefined, path: JsonPath): JsonNode | undefined {
  return path.length === 0 ? root : memberAt(root, path)?.node;
}

import { printParseErrorCode, visit } from 'jsonc-parser';
import { ConfigError, type Problem } from '../config-error.js';
import { markLength, positionAt } from './position.js';
import { explainSyntaxError } from './syntax-errors.js';
import type { JsonDocument, JsonNode, Member } from './tree.js';
import { describeKind, isObject } from './values.js';

const MAX_DEPTH = 200;
const MAX_VALUES = 2_000_000;
const PLAIN_PROPERTY = { enumerable: true, writable: true, configurable: true };
const NOT_A_CONFIG = 'Check that this is the config file that you meant.';

type Fail = (offset: number, problem: Problem) => never;
type Property = Pick<Member, 'key' | 'start' | 'keyEnd'>;

/** Parses JSON that may have comments, trailing commas and a byte-order mark. `file` is for messages. */
export function parseDocument(text: string, file?: string): JsonDocument {
  const fail: Fail = (offset, problem) => {
    throw new ConfigError('invalid_config', { ...problem, file, ...positionAt(text, offset) });
  };
  // Blanking the mark, where cutting it off would not, keeps every offset true for `text`.
  const mark = markLength(text);
  const root = buildTree(' '.repeat(mark) + text.slice(mark), fail);
  if (!root) return { file, text, root, value: {} };
  if (isObject(root.value)) return { file, text, root, value: root.value };
  return fail(root.start, {
    problem: `the top level must be an object, but is ${describeKind(root.value)}`,
    hint: 'Put the settings between { and }.',
  });
}

// The library's own tree has no commas, and its recursion cannot be stopped before the stack runs out.
function buildTree(text: string, fail: Fail): JsonNode | undefined {
  const open: JsonNode[] = [];
  let root: JsonNode | undefined;
  let property: Property | undefined;
  let count = 0;

  function add(value: unknown, start: number, length: number): JsonNode {
    if (++count > MAX_VALUES) fail(start, { problem: `more than ${MAX_VALUES} values`, hint: NOT_A_CONFIG });
    const node = { start, end: start + length, value, members: [] };
    const parent = open.at(-1);
    if (parent) attach(parent, node, property);
    else root = node;
    property = undefined;
    return node;
  }

  function enter(value: object, start: number): void {
    if (open.push(add(value, start, 1)) <= MAX_DEPTH) return;
    fail(start, { problem: `nested more than ${MAX_DEPTH} levels deep`, hint: NOT_A_CONFIG });
  }

  function leave(offset: number): void {
    const node = open.pop();
    if (node) node.end = offset + 1;
  }

  visit(
    text,
    {
      onObjectBegin: (start) => enter({}, start),
      onArrayBegin: (start) => enter([], start),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: add,
      onObjectProperty(key, start, length) {
        property = { key, start, keyEnd: start + length };
      },
      onSeparator(character, offset) {
        const member = open.at(-1)?.members.at(-1);
        if (member && character === ',') member.comma = offset;
      },
      onError(code, offset, length) {
        fail(offset, explainSyntaxError(printParseErrorCode(code), text.slice(offset, offset + length)));
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return root;
}

function attach(parent: JsonNode, node: JsonNode, property: Property | undefined): void {
  const { key = parent.members.length, start = node.start, keyEnd = node.start } = property ?? {};
  parent.members.push({ key, start, keyEnd, node, comma: undefined });
  if (Array.isArray(parent.value)) parent.value.push(node.value);
  else if (isObject(parent.value)) {
    // Unless the object has that key as its own, assigning to it would set the prototype.
    if (key === '__proto__') Object.defineProperty(parent.value, key, PLAIN_PROPERTY);
    parent.value[key] = node.value;
  }
}

import fc from 'fast-check';
import { type ParseError, parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { editJsonText, type JsonEdit, type JsonPath } from '../index.js';

const RUNS = { numRuns: 1500 };
const BLANKS = ['', '', '', ' ', '  ', '\t', '\n', '\n  ', '\n\t', ' \n\n    '];
const COMMENTS = ['/*§*/', ' /* § , } // */ ', '/* §\n */', ' // § "a": 1,\n', '//§ /* \n  ', '// §\u00a0\n'];

const key = fc.constantFrom('a', 'b', 'c', '', '//', '"', 'é😀');
const scalar = fc.constantFrom('1', '-1.10', 'true', 'null', '"x"', '"/* , ] */"', '"\\\\"');
const value = fc.jsonValue({ maxDepth: 2 }).filter((each) => !JSON.stringify(each).includes('__proto__'));

/** Valid texts with blanks, and unless `strict` also comments and trailing commas, wherever they can go. */
function layouts(strict: boolean): fc.Arbitrary<string> {
  const piece = fc.constantFrom(...BLANKS, ...(strict ? [] : COMMENTS));
  const gap = fc.array(piece, { maxLength: 2 }).map((pieces) => pieces.join(''));
  const join = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));
  const container = (brackets: string, member: fc.Arbitrary<string>) =>
    fc
      .tuple(fc.array(join(gap, member, gap), { maxLength: 3 }), fc.boolean(), gap)
      .map(([members, comma, end]) => {
        const trailing = comma && !strict && members.length > 0 ? ',' : '';
        return `${brackets[0]}${members}${trailing}${end}${brackets[1]}`;
      });
  const name = key.map((each) => JSON.stringify(each));
  const object = (depth: number) => container('{}', join(name, gap, fc.constant(':'), gap, any(depth)));
  const any = (depth: number): fc.Arbitrary<string> =>
    depth === 0 ? scalar : fc.oneof(scalar, object(depth - 1), container('[]', any(depth - 1)));
  return fc
    .tuple(join(gap, object(2), gap), fc.constantFrom('\n', '\r\n'))
    .map(([text, lineBreak]) => text.replaceAll('\n', lineBreak));
}

type Container = Record<string | number, unknown>;

function read(text: string): Container {
  const errors: ParseError[] = [];
  const result = parse(text, errors, { allowTrailingComma: true });
  expect(errors).toEqual([]);
  return result;
}

function containers(node: unknown, path: JsonPath = []): { node: Container; path: JsonPath }[] {
  if (typeof node !== 'object' || node === null) return [];
  const entries = Array.isArray(node) ? [...node.entries()] : Object.entries(node);
  const below = entries.flatMap(([name, child]) => containers(child, [...path, name]));
  return [{ node: node as Container, path }, ...below];
}

/** One of the objects and arrays in `root`, with its keys and a key that it does not have. */
function pick(root: Container, choice: number) {
  const all = containers(root);
  const { node, path } = all[choice % all.length] ?? expect.unreachable();
  const keys = Array.isArray(node) ? [...node.keys()] : Object.keys(node);
  return { node, path, keys, fresh: Array.isArray(node) ? node.length : 'new' };
}

/** Changes `root` by hand, and returns the edit that should do the same. */
function change(root: Container, [where, which, how]: number[], item: unknown): JsonEdit {
  const { node, path, keys, fresh } = pick(root, where ?? 0);
  const name = [...keys, fresh][(which ?? 0) % (keys.length + 1)] ?? fresh;
  if (how === 0) {
    node[name] = JSON.parse(JSON.stringify(item));
    return { set: [...path, name], value: item };
  }
  if (Array.isArray(node)) {
    node.splice(Number(name), 1);
    return { remove: [...path, name] };
  }
  const renames = how === 1 && name in node && !('renamed' in node);
  if (renames) node.renamed = node[name];
  delete node[name];
  return renames ? { rename: [...path, name], to: 'renamed' } : { remove: [...path, name] };
}

const steps = fc.array(fc.tuple(fc.tuple(fc.nat(), fc.nat(), fc.nat(2)), value), { maxLength: 4 });
const countComments = (text: string) => text.split('§').length;

test('adding an entry and removing it again restores the bytes', () => {
  const property = fc.property(layouts(false), fc.nat(), value, (text, choice, item) => {
    const { path, fresh } = pick(read(text), choice);
    const added = editJsonText(text, [{ set: [...path, fresh], value: item }]);
    expect(countComments(added)).toBeGreaterThanOrEqual(countComments(text));
    expect(editJsonText(added, [{ remove: [...path, fresh] }])).toBe(text);
  });
  fc.assert(property, RUNS);
});

test.each([
  ['edited JSONC parses to the expected value', false, read],
  ['strict JSON stays strict', true, JSON.parse],
])('%s', (_, strict, readBack) => {
  const property = fc.property(layouts(strict), steps, (text, choices) => {
    const expected = read(text);
    const edits = choices.map(([choice, item]) => change(expected, choice, item));
    expect(readBack(editJsonText(text, edits))).toEqual(expected);
  });
  fc.assert(property, RUNS);
});

test('removing an array item takes no comment from around it', () => {
  const property = fc.property(layouts(false), fc.nat(), (text, choice) => {
    const { node, path, keys } = pick(read(text), choice);
    const index = keys.find((each) => typeof each === 'number' && typeof node[each] !== 'object');
    if (index === undefined) return;
    expect(countComments(editJsonText(text, [{ remove: [...path, index] }]))).toBe(countComments(text));
  });
  fc.assert(property, RUNS);
});

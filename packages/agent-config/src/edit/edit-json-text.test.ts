import { expect, test } from 'vitest';
import { editJsonText, type JsonEdit } from '../index.js';

const add: JsonEdit = { set: ['b'], value: { c: [1] } };

test.each([
  ['an empty text', '', '{\n  "b": {\n    "c": [\n      1\n    ]\n  }\n}\n'],
  ['only a comment', '// hi', '// hi\n{\n  "b": {\n    "c": [\n      1\n    ]\n  }\n}\n'],
  ['one tight line', '{"a":1}', '{"a":1,"b":{"c":[1]}}'],
  ['one spaced line', '{"a": 1}', '{"a": 1, "b": {"c": [1]}}'],
  ['one padded line', '\uFEFF{ "a": 1 }\n', '\uFEFF{ "a": 1, "b": { "c": [1] } }\n'],
  ['one line for each entry', '{\n "a": {"x": 1}\n}', '{\n "a": {"x": 1},\n "b": {"c": [1]}\n}'],
  [
    'tabs, CRLF and trailing commas',
    '{\r\n\t"a": 1,\r\n}',
    '{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": [\r\n\t\t\t1,\r\n\t\t],\r\n\t},\r\n}',
  ],
])('adds in the style of %s', (_, before, after) => {
  expect(editJsonText(before, [add])).toBe(after);
});

test.each<[string, string, JsonEdit[], string]>([
  [
    'leaves a comment with the entry that it follows',
    '{\n  "a": 1 // about a\n}',
    [{ set: ['b'], value: 2 }],
    '{\n  "a": 1, // about a\n  "b": 2\n}',
  ],
  [
    'opens up an empty parent',
    '{\n    "a": {}\n}',
    [{ set: ['a', 'b'], value: 2 }],
    '{\n    "a": {\n        "b": 2\n    }\n}',
  ],
  [
    'replaces only the value',
    '{"a" /*k*/ : 1.10 /*v*/}',
    [{ set: ['a'], value: 2 }],
    '{"a" /*k*/ : 2 /*v*/}',
  ],
  [
    'keeps the spelling of an equal value',
    '{"a":[1.0 /*c*/]}',
    [{ set: ['a'], value: [1] }],
    '{"a":[1.0 /*c*/]}',
  ],
  ['keeps a one-liner on its line', '{\n "a": [1]\n}', [{ set: ['a'], value: [1, 2] }], '{\n "a": [1, 2]\n}'],
  ['leaves out undefined properties', '{"a":1}', [{ set: ['a'], value: { b: undefined } }], '{"a":{}}'],
  [
    'creates the parents of an append',
    '{"a":1}',
    [{ append: ['b', 'c'], value: 2 }],
    '{"a":1,"b":{"c":[2]}}',
  ],
  ['removes an array item', '{"a": [1, 2, 3]}', [{ remove: ['a', 1] }], '{"a": [1, 3]}'],
  ['removes the first on a line', '{ "a": 1, "b": 2 }', [{ remove: ['a'] }], '{ "b": 2 }'],
  [
    'keeps the comments around a removed entry',
    '{\n  "a": 1, // one\n  // above\n  "b": 2 // beside\n}',
    [{ remove: ['b'] }],
    '{\n  "a": 1 // one\n  // above\n  // beside\n}',
  ],
  ['never pulls a brace into a comment', '{ // c\n "a": 1 }', [{ remove: ['a'] }], '{ // c\n }'],
  ['ignores missing paths', '{"a":1}', [{ remove: ['a', 'b'] }, { rename: ['x'], to: 'a' }], '{"a":1}'],
  ['leaves an empty text empty on a removal', '', [{ remove: ['a'] }], ''],
  ['renames in place', '{"a" : 1, /*c*/ "z":2}', [{ rename: ['a'], to: 'b"' }], '{"b\\"" : 1, /*c*/ "z":2}'],
  ['sets the last of duplicate keys', '{"a":1,"a":2}', [{ set: ['a'], value: 3 }], '{"a":1,"a":3}'],
  ['removes all duplicate keys', '{"a":1,"b":2,"a":3,"a":4}', [{ remove: ['a'] }], '{"b":2}'],
  ['renames all duplicate keys', '{"a":1,"a":2}', [{ rename: ['a'], to: 'b' }], '{"b":1,"b":2}'],
  [
    'takes __proto__ for a key',
    '{"a":1}',
    [{ set: ['__proto__', 'x'], value: 1 }],
    '{"a":1,"__proto__":{"x":1}}',
  ],
  [
    'applies edits in order',
    '{"a":[1]}',
    [{ rename: ['a'], to: 'b' }, { append: ['b'], value: 2 }, { remove: ['b', 0] }],
    '{"b":[2]}',
  ],
])('%s', (_, before, edits, after) => {
  expect(editJsonText(before, edits)).toBe(after);
});

const tooDeep = Array.from({ length: 300 }, () => 'x');

test.each<[JsonEdit, string, string]>([
  [{ set: ['text', 'b'], value: 1 }, 'invalid_config', '1:9: text must be an object, but is a string'],
  [{ set: ['list', 'b'], value: 1 }, 'invalid_config', 'list must be an object, but is an array'],
  [{ append: ['text'], value: 1 }, 'invalid_config', 'text must be an array, but is a string'],
  [{ set: ['list', 5], value: 1 }, 'invalid_edit', 'list[5] lies outside its array'],
  [{ rename: ['text'], to: 'list' }, 'invalid_edit', 'cannot rename text: list exists'],
  [{ rename: ['list', 0], to: 'b' }, 'invalid_edit', 'it is in an array'],
  [{ remove: [] }, 'invalid_edit', 'empty path'],
  [{ set: ['b'], value: undefined }, 'invalid_edit', 'cannot be written as JSON'],
  [{ set: ['b'], value: [Number.NaN] }, 'invalid_edit', 'cannot be written as JSON'],
  [{ set: tooDeep, value: 1 }, 'invalid_edit', 'would not read back'],
])('refuses an impossible edit (%#)', (edit, code, message) => {
  expect(() => editJsonText('{"text":"","list":[1]}', [edit])).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});

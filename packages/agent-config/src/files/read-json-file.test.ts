import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { ConfigError, readJsonFile } from '../index.js';

const fileWith = (content: string | Uint8Array) => join(scratchFolder({ 'a.json': content }), 'a.json');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

function failureOf(path: string, options?: { version: number }): ConfigError {
  try {
    readJsonFile(path, options);
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
  return expect.unreachable();
}

const clean = '{\n  "a": ["é😀"]\n}\n';

test.each([
  ['comments and trailing commas', '{ // one\n  "a": [/* two */ "é😀",],\n}'],
  ['a byte-order mark', `\uFEFF${clean}`],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['UTF-16 LE', utf16(`\uFEFF${clean}`)],
  ['UTF-16 BE', utf16(`\uFEFF${clean}`).swap16()],
  ['UTF-16 and no mark', utf16(clean)],
])('a file with %s reads as the clean file', (_, content) => {
  const file = readJsonFile(fileWith(content));
  expect(file?.value).toEqual({ a: ['é😀'] });
  expect(file?.locate(['a'])).toEqual({ line: 2, column: 3 });
  expect(file?.locate(['a', 1])).toBeUndefined();
});

test.each(['', ' \n', '\uFEFF', '// nothing yet\n'])('%j reads as an empty object', (content) => {
  expect(readJsonFile(fileWith(content))?.value).toEqual({});
});

test('a missing file is undefined, also below a file', () => {
  expect(readJsonFile(join(scratchFolder(), 'none.json'))).toBeUndefined();
  expect(readJsonFile(join(fileWith('{}'), 'none.json'))).toBeUndefined();
});

test('__proto__ is plain data, and the last of duplicate keys wins', () => {
  const text = '{"__proto__": {"x": 1}, "a": 1,\n"a": 2}';
  const file = readJsonFile(fileWith(text));
  expect(Object.entries(file?.value ?? {})).toEqual(Object.entries(JSON.parse(text)));
  expect(file?.value.x).toBeUndefined();
  expect(file?.locate(['a'])).toEqual({ line: 2, column: 1 });
});

test.each([
  ['{\n  "a": "s3cret"\n  "b": 2\n}', '3:3: expected a comma', 'Add one'],
  ['\uFEFF{"a": “s3cret”}', '1:7: found a curly quote', 'straight'],
  ['{"a": \'s3cret\'}', '1:7: found a single quote', 'double quotes'],
  ['{"a": "C:\\Users\\s3cret"}', '1:7: a backslash in this string starts no valid escape', 'C:\\\\tools'],
  ['{"a": s3cret}', '1:7: unexpected text', 'double quotes'],
  ['{"a": True}', '1:7: unexpected word', 'lower case'],
  ['{\u00a0"a": 1}', '1:2: found an invisible character', 'no-break'],
  ['{"a": "s3cret\n}', '1:7: this string is not closed on its line', 'double quote'],
  ['{"a": 1', '1:8: expected a closing }', 'cut short'],
  ['"s3cret": {}', '1:9: expected the end of the file', 'missing {'],
  ['["s3cret"]', '1:1: the top level must be an object, but is an array', '{ and }'],
  ['['.repeat(100_000), '1:201: nested more than 200 levels deep', 'config file'],
  [Buffer.from('{\n"é": "s3cret"}', 'latin1'), '2:2: this is not valid UTF-8', 'Save the file as UTF-8'],
  [utf16('\uFEFF{"\ud800": 1}'), '1:3: this is not valid UTF-16LE', 'Save the file as UTF-8'],
  [utf16('\uFEFF{}').subarray(0, 5), '1:2: this is not valid UTF-16LE', 'cut short'],
  [Buffer.from('fffe00007b000000', 'hex'), ' UTF-32 is not supported', 'Save the file as UTF-8'],
])('a slip gets its place and its fix, and no content is quoted (%#)', (content, message, hint) => {
  const path = fileWith(content);
  expect(failureOf(path)).toMatchObject({
    code: 'invalid_config',
    message: `${path}:${message}`,
    hint: expect.stringContaining(hint),
    details: { file: path },
  });
});

test('a newer version is refused only when the caller names its own', () => {
  const path = fileWith('{\n"version": 2}');
  expect(readJsonFile(path)).toBeDefined();
  expect(readJsonFile(path, { version: 2 })).toBeDefined();
  expect(failureOf(path, { version: 1 })).toMatchObject({
    code: 'unsupported_version',
    details: { line: 2 },
  });
});

test('a folder and a huge file are clear errors', () => {
  const huge = fileWith('');
  truncateSync(huge, 2 ** 26 + 1);
  expect(failureOf(huge).message).toContain('larger than 64 MiB');
  expect(failureOf(scratchFolder()).message).toContain('it is a folder');
});

test.skipIf(process.platform === 'win32')(
  'a named pipe is refused without waiting for a writer',
  async () => {
    const path = join(scratchFolder(), 'pipe.json');
    await run('mkfifo', [path]);
    expect(failureOf(path)).toMatchObject({
      code: 'config_unreadable',
      message: expect.stringContaining('pipe'),
    });
  },
);

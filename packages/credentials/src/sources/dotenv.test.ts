import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, writeFiles } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { dotenvSource, readDotenv } from '../index.js';

const file = (content: string | Uint8Array) => join(scratchFolder({ '.env': content }), '.env');

test.each([
  ['A=1', '1'],
  ['  export A = one two  ', 'one two'],
  ['A=', ''],
  ['A= # comment', ''],
  ['A=pass#word== # comment', 'pass#word=='],
  ['A=" # kept " # comment', ' # kept '],
  ['A="a\\n\\"b\\" \\\\ C:\\temp"', 'a\n"b" \\ C:\\temp'],
  ['A=\'a\\n"b"\'', 'a\\n"b"'],
  ['A=`it\'s "so"`', 'it\'s "so"'],
  ['A="one\nB=two\n# three"', 'one\nB=two\n# three'],
  ['A=${B}', '${B}'],
  ['# A=0\nset -a\nA=1\n\nA=2', '2'],
])('%j sets A to %j', (text, value) => {
  expect(readDotenv(file(text))).toEqual({ A: value });
});

const TEXT = 'A=é😀\nB="x\ny"\n';
test.each([
  ['a byte-order mark', `\uFEFF${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 and no byte-order mark', Buffer.from(TEXT, 'utf16le')],
])('a file with %s reads as the clean one', (_, content) => {
  expect(readDotenv(file(content))).toEqual({ A: 'é😀', B: 'x\ny' });
});

test.each([
  ['an unclosed quote', 'A=1\nB="hunter2\nC="3"'],
  ['text after the closing quote', 'A=1\nB="hunter2"x\nC=3'],
  ['a legacy code page', Buffer.from('A=1 # é\nB=hunter2é\nC=3', 'latin1')],
])('%s is reported by position and fails no other name', (_, content) => {
  const path = file(content);
  const source = dotenvSource(path);
  for (const read of [() => readDotenv(path), () => source.get('B')]) {
    expect(read).toThrow(`${path}:2:3: the value of B`);
    expect(read).not.toThrow('hunter2');
  }
  expect([source.get('A'), source.get('C')]).toEqual(['1', '3']);
});

test('a missing file and a folder called .env are empty', () => {
  const folder = scratchFolder({ '.env/bin/python': '', plain: '' });
  for (const name of ['.env', 'missing', 'plain/.env']) {
    expect(readDotenv(join(folder, name))).toBeUndefined();
    expect(dotenvSource(join(folder, name)).get('A')).toBeUndefined();
  }
});

test('creating, changing and removing the file all show at once', () => {
  const folder = scratchFolder();
  const source = dotenvSource(join(folder, '.env'));
  for (const value of ['1', '2', '3']) {
    writeFiles(folder, { '.env': `A=${value}` });
    expect(source.get('A')).toBe(value);
  }
  rmSync(join(folder, '.env'));
  expect(source.get('A')).toBeUndefined();
});

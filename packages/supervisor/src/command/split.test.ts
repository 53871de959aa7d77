import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitCommand, splitWords, windowsEscapes } from './split.js';

const awkward = fc.string({ unit: fc.constantFrom(...'ab \t\n"\'\\$`*é😀') });

test.each([
  ['node server.js --label "a b"', ['node', 'server.js', '--label', 'a b']],
  [`  a\t'' --x="b c"d \n`, ['a', '', '--x=b cd']],
  [String.raw`a\ b "c\d" 'e\' f\\`, ['a b', 'c\\d', 'e\\', 'f\\']],
  ['echo $HOME ~ * | x; #y', ['echo', '$HOME', '~', '*', '|', 'x;', '#y']],
  ['', []],
])('splits %j', (text, words) => {
  expect(splitCommand(text)).toEqual(words);
});

test.each<[string, (word: string) => string]>([
  ['single quotes', (word) => `'${word.replaceAll("'", "'\\''")}'`],
  ['double quotes', (word) => `"${word.replace(/["\\$`]/g, '\\$&')}"`],
  ['backslashes', (word) => word.replace(/[\s"'\\]/g, '\\$&') || '""'],
])('any words survive being written with %s', (_, quote) => {
  fc.assert(
    fc.property(fc.array(awkward), (words) => {
      expect(splitCommand(words.map(quote).join(' '))).toEqual(words);
    }),
  );
});

test('an unclosed quote is reported by position, without the text', () => {
  expect(() => splitCommand('x --token "secret')).toThrow(/^the command has an unclosed " at character 11$/);
});

test('backslashes in Windows paths are kept', () => {
  const words = splitWords(String.raw`"C:\Program Files\x.exe" \\host\share \"a`, windowsEscapes);
  expect(words).toEqual(['C:\\Program Files\\x.exe', '\\\\host\\share', '"a']);
});

import { expect, test } from 'vitest';
import { batchArguments, isBatchFile, systemProgram, windowsFolders, windowsNames } from './windows.js';

test('PATH is read in any case, without its quotes and gaps', () => {
  expect(windowsFolders({ Path: 'C:\\a;;"C:\\b c"' })).toEqual(['C:\\a', 'C:\\b c']);
});

test('a name gets each runnable extension of PATHEXT', () => {
  expect(windowsNames('npx', { PathExt: '.EXE;.CMD;.JS' })).toEqual(['npx.exe', 'npx.cmd']);
  expect(windowsNames('npx.CMD', {})[0]).toBe('npx.CMD');
});

test('system programs are named by their full path', () => {
  expect(systemProgram('cmd.exe', { SystemRoot: 'D:\\Win' })).toBe('D:\\Win\\System32\\cmd.exe');
});

test('only batch files need cmd.exe', () => {
  expect(['a.CMD', 'a.bat', 'a.exe'].map(isBatchFile)).toEqual([true, true, false]);
});

test.each([
  ['', '^"^"'],
  ['a & b', '^"a^ ^&^ b^"'],
  ['%PATH%', '^"^%PATH^%^"'],
  ['a"|b', '^"a^"^"^|b^"'],
  ['C:\\a\\', '^"C:\\a\\\\^"'],
  ['\\"', '^"\\\\^"^"^"'],
])('the argument %j reaches a batch file as plain text', (argument, escaped) => {
  expect(batchArguments('C:\\a b\\npx.cmd', [argument]).at(-1)).toBe(`"C:\\a^ b\\npx.cmd ${escaped}"`);
});

test('a line break, which cmd.exe cannot pass on, is refused', () => {
  expect(() => batchArguments('a.cmd', ['a\nb'])).toThrow('line breaks');
});

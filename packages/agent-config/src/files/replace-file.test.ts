import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { replaceFile } from '../index.js';

const unwritable = (words: string) => ({
  code: 'config_unwritable',
  message: expect.stringContaining(words),
});

test('makes the folders and leaves only the file in them', async () => {
  const folder = join(scratchFolder(), 'a/b');
  await replaceFile(join(folder, 'file'), new Uint8Array([104, 105]));
  expect(readdirSync(folder)).toEqual(['file']);
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('hi');
});

test('refuses a folder and a read-only file', async () => {
  const folder = scratchFolder({ file: 'old' });
  chmodSync(join(folder, 'file'), 0o444);
  await expect(replaceFile(folder, 'new')).rejects.toMatchObject(unwritable('a folder'));
  await expect(replaceFile(join(folder, 'file'), 'new')).rejects.toMatchObject(unwritable('read-only'));
  expect(readFileSync(join(folder, 'file'), 'utf8')).toBe('old');
});

describe.skipIf(process.platform === 'win32')('with POSIX files', () => {
  test('a new file gets the given mode, and one that exists keeps its own', async () => {
    const path = join(scratchFolder(), 'file');
    await replaceFile(path, 'one', { mode: 0o660 });
    await replaceFile(path, 'two', { mode: 0o644 });
    expect(statSync(path).mode & 0o777).toBe(0o660);
  });

  test.runIf(process.getuid?.() === 0)('root keeps the owner', async () => {
    const path = join(scratchFolder({ file: 'old' }), 'file');
    chownSync(path, 1234, 5678);
    await replaceFile(path, 'new');
    expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test.each(['file', 'not/yet/there'])('writes through a link in a linked folder to %s', async (target) => {
    const folder = scratchFolder({ 'dotfiles/file': 'old', 'dotfiles/agent/other': '' });
    symlinkSync('dotfiles/agent', join(folder, 'agent'));
    symlinkSync(`../${target}`, join(folder, 'agent/link'));
    await replaceFile(join(folder, 'agent/link'), 'new');
    expect(lstatSync(join(folder, 'agent/link')).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, 'dotfiles', target), 'utf8')).toBe('new');
  });

  test.each(['link', 'missing/../link'])('refuses a link that leads back to itself as %s', async (target) => {
    const path = join(scratchFolder(), 'link');
    symlinkSync(target, path);
    await expect(replaceFile(path, 'new')).rejects.toMatchObject({ code: 'config_unwritable' });
  });
});

import { chmodSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { editJsonFile, type JsonEdit } from '../index.js';

const BUILT_PACKAGE = new URL('../../dist/index.js', import.meta.url).href;

const fileWith = (content: string | Uint8Array) => join(scratchFolder({ 'a.json': content }), 'a.json');
const textOf = (path: string) => readFileSync(path, 'utf8');
const addB = (): JsonEdit[] => [{ set: ['b'], value: 'é' }];

test.each<[string, (text: string) => Buffer]>([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-16 LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(text, 'utf16le').swap16()],
])('a file in %s keeps its encoding, mark and line ends', async (_, encode) => {
  const path = fileWith(encode('\uFEFF{\r\n\t"a": 1\r\n}'));
  expect(await editJsonFile(path, addB)).toEqual({ changed: true });
  expect(readFileSync(path)).toEqual(encode('\uFEFF{\r\n\t"a": 1,\r\n\t"b": "é"\r\n}'));
  expect(readdirSync(dirname(path))).toEqual(['a.json']);
});

test('creates a missing file, its folders and its mode', async () => {
  const path = join(scratchFolder(), 'new/a.json');
  await editJsonFile(path, addB, { mode: 0o600 });
  expect(textOf(path)).toBe('{\n  "b": "é"\n}\n');
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('creates nothing for a dry run, for no change, or when the plan throws', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'new/a.json');
  const refusal = new Error('no');
  const refuse = () => {
    throw refusal;
  };
  expect(await editJsonFile(path, addB, { dryRun: true })).toEqual({ changed: true });
  expect(await editJsonFile(path, () => [{ remove: ['a'] }])).toEqual({ changed: false });
  await expect(editJsonFile(path, refuse)).rejects.toBe(refusal);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['does not parse', Buffer.from('{"a": '), 'invalid_config'],
  ['is in a legacy code page', Buffer.from('{"a": "é"}', 'latin1'), 'invalid_config'],
  ['has a newer version', Buffer.from('{"version": 2}'), 'unsupported_version'],
])('a file that %s is left alone', async (_, bytes, code) => {
  const path = fileWith(bytes);
  utimesSync(path, 0, 0);
  await expect(editJsonFile(path, addB, { version: 1 })).rejects.toMatchObject({ code });
  expect(readFileSync(path)).toEqual(bytes);
});

test('a read-only file is an error, in a dry run too, unless nothing would change', async () => {
  const path = fileWith('{"a": 1}');
  chmodSync(path, 0o444);
  await expect(editJsonFile(path, addB, { dryRun: true })).rejects.toMatchObject({
    code: 'config_unwritable',
  });
  expect(await editJsonFile(path, () => [{ set: ['a'], value: 1 }])).toEqual({ changed: false });
});

test('a plan may change its argument and hand it back', async () => {
  const path = fileWith('{"a":{"x":1}}');
  await editJsonFile(path, ({ a }) => [{ set: ['a'], value: Object.assign(Object(a), { y: 2 }) }]);
  expect(textOf(path)).toBe('{"a":{"x":1,"y":2}}');
});

test('plans again when another program writes while the new content is being prepared', async () => {
  const path = fileWith('{"a":1}');
  let isEditing = true;
  const writeOnceDraftExists = () => {
    if (readdirSync(dirname(path)).some((name) => name.endsWith('.tmp'))) writeFileSync(path, '{"a":2}');
    else if (isEditing) setImmediate(writeOnceDraftExists);
  };
  writeOnceDraftExists();
  await editJsonFile(path, addB).finally(() => {
    isEditing = false;
  });
  expect(textOf(path)).toBe('{"a":2,"b":"é"}');
  expect(readdirSync(dirname(path))).toEqual(['a.json']);
});

test('gives way to a program that never stops writing', async () => {
  const path = fileWith('{"a":0}');
  const editing = editJsonFile(path, ({ a }) => {
    writeFileSync(path, `{"a":${Number(a) + 1}}`);
    return addB();
  });
  await expect(editing).rejects.toMatchObject({ code: 'config_busy' });
  expect(readdirSync(dirname(path))).toEqual(['a.json']);
});

test.each(['', '{"a":'])('waits for a program that has so far rewritten the file as %j', async (partial) => {
  const path = fileWith(partial);
  const editing = editJsonFile(path, addB);
  setImmediate(() => writeFileSync(path, '{"a":1}'));
  await editing;
  expect(textOf(path)).toBe('{"a":1,"b":"é"}');
});

test('a fresh file that stays empty is edited in the end', async () => {
  expect(await editJsonFile(fileWith(''), addB)).toEqual({ changed: true });
});

test('ten processes that edit at once lose nothing, and never see a part of the file', async () => {
  const path = join(scratchFolder(), 'new/a.json');
  const script = `
    import { readFileSync } from 'node:fs';
    import { editJsonFile } from '${BUILT_PACKAGE}';
    for (let round = 0; round < 10; round++) {
      await editJsonFile(process.argv[1], ({ count = 0 }) => [{ set: ['count'], value: count + 1 }]);
      JSON.parse(readFileSync(process.argv[1], 'utf8'));
    }`;
  const editors = Array.from({ length: 10 }, () =>
    run(process.execPath, ['--input-type=module', '--eval', script, path]),
  );
  for (const editor of await Promise.all(editors)) expect(editor).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(textOf(path))).toEqual({ count: 100 });
  expect(readdirSync(dirname(path))).toEqual(['a.json']);
});

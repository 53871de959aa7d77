import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { run, scratchFolder } from '@toolyard/testkit';
import { describe, expect, test } from 'vitest';
import { encryptedStore } from '../index.js';

const BUILT = new URL('../../dist/index.js', import.meta.url);
const failure = (code: string) => expect.objectContaining({ code });

function setUp() {
  const root = scratchFolder();
  const paths = { folder: join(root, 'secrets'), keyFile: join(root, 'keys', 'key') };
  const fileOf = (name: string) => join(paths.folder, `${Buffer.from(name).toString('hex')}.json`);
  return {
    ...paths,
    root,
    fileOf,
    store: encryptedStore(paths),
    withKey: (key: string) => encryptedStore({ ...paths, key }),
    edit(name: string, fields: object) {
      writeFileSync(
        fileOf(name),
        JSON.stringify({ ...JSON.parse(readFileSync(fileOf(name), 'utf8')), ...fields }),
      );
    },
    contents: () => readdirSync(paths.folder).map((file) => readFileSync(join(paths.folder, file), 'utf8')),
    inProcess(code: string) {
      const script = `import { encryptedStore } from '${BUILT}';
        const store = encryptedStore(${JSON.stringify(paths)}); ${code}`;
      return run(process.execPath, ['--input-type=module', '-e', script]);
    },
  };
}

describe('secrets', () => {
  test('are set, replaced, listed and deleted', async () => {
    const { store } = setUp();
    await store.set('b', 'old');
    await store.set('b', 'é😀\n');
    await store.set('a', '');
    expect([await store.get('a'), await store.get('b'), await store.list()]).toEqual([
      '',
      'é😀\n',
      ['a', 'b'],
    ]);
    expect([await store.delete('b'), await store.delete('b'), await store.get('b')]).toEqual([
      true,
      false,
      undefined,
    ]);
  });

  test('are read without creating anything', async () => {
    const { store, root } = setUp();
    expect([await store.get('a'), await store.list(), await store.delete('a')]).toEqual([
      undefined,
      [],
      false,
    ]);
    expect(readdirSync(root)).toEqual([]);
  });

  test('have a file each, whatever their names and even if case is ignored', async () => {
    const { store, folder, contents } = setUp();
    const names = ['.', '/etc/x', 'CON', 'Token', 'op://a/b', 'token', 'x'.repeat(120)];
    for (const name of names) await store.set(name, 'hunter2');
    expect(await store.list()).toEqual(names);
    expect(new Set(readdirSync(folder).map((file) => file.toLowerCase())).size).toBe(names.length);
    expect(contents().join()).not.toContain('hunter2');
  });

  test.each(['', '..', 'a/../b', 'a\\b', '-a', 'a\n', 'A=hunter2', 'x'.repeat(121)])(
    'are not called %j',
    async (name) => {
      await expect(setUp().store.set(name, 'value')).rejects.toThrow(failure('invalid_secret_name'));
    },
  );

  test('are refused if they would not read back the same', async () => {
    await expect(setUp().store.set('a', '\uD800')).rejects.toThrow(failure('invalid_secret_value'));
  });

  test.skipIf(process.platform === 'win32')('can be read only by their owner', async () => {
    const { store, folder, keyFile, fileOf } = setUp();
    await store.set('a', 'value');
    expect([folder, fileOf('a'), keyFile].map((path) => statSync(path).mode & 0o777)).toEqual([
      0o700, 0o600, 0o600,
    ]);
  });
});

describe('processes', () => {
  test("see each other's values at once", async () => {
    const { store, inProcess } = setUp();
    await store.set('a', 'old');
    expect(await store.get('a')).toBe('old');
    await inProcess('await store.set("a", "new")');
    expect(await store.get('a')).toBe('new');
  });

  test('that race for the first write agree on one key, and never read half a file', async () => {
    const { store, inProcess, folder } = setUp();
    const names = ['a', 'b', 'c', 'd'];
    const race = (name: string) => `await Promise.all(Array.from({ length: 10 }, async () => {
      await store.set('${name}', '${name}'); await store.set('shared', '${name}'); await store.get('shared');
    }))`;
    const results = await Promise.all(names.map((name) => inProcess(race(name))));
    expect(results.map(({ stderr }) => stderr).join('')).toBe('');
    expect(await Promise.all(names.map(store.get))).toEqual(names);
    expect(readdirSync(folder)).toHaveLength(5);
  });
});

describe('keys', () => {
  test('a passphrase replaces the key file', async () => {
    const { withKey, keyFile } = setUp();
    await withKey('passphrasé').set('a', 'value');
    expect(await withKey('passphrasé'.normalize('NFD')).get('a')).toBe('value');
    expect(existsSync(keyFile)).toBe(false);
  });

  test("the key file's text works as the key", async () => {
    const { store, withKey, keyFile } = setUp();
    await store.set('a', 'value');
    expect(await withKey(readFileSync(keyFile, 'utf8')).get('a')).toBe('value');
  });

  test.each([
    ['wrong', 'wrong_key'],
    [' ', 'missing_key'],
  ])('the key %j reads nothing and changes nothing', async (key, code) => {
    const { store, withKey, contents } = setUp();
    await store.set('a', 'value');
    const [before, other] = [contents(), withKey(key)];
    await expect(other.get('a')).rejects.toThrow(failure(code));
    for (const name of ['a', 'b']) await expect(other.set(name, 'new')).rejects.toThrow(failure(code));
    expect(contents()).toEqual(before);
  });

  test('a lost key is not replaced while secrets depend on it', async () => {
    const { store, keyFile } = setUp();
    await store.set('a', 'value');
    rmSync(keyFile);
    await expect(store.get('a')).rejects.toThrow(failure('missing_key'));
    await expect(store.set('b', 'value')).rejects.toThrow(failure('missing_key'));
    expect(existsSync(keyFile)).toBe(false);
    await store.delete('a');
    await store.set('b', 'again');
    expect(await store.get('b')).toBe('again');
  });

  test.each(['a', 'b'])('two keys that race to set "a" and %j do not both succeed', async (name) => {
    const { withKey, store } = setUp();
    const results = await Promise.allSettled([withKey('one').set('a', '1'), withKey('two').set(name, '2')]);
    const winners = results.filter(({ status }) => status === 'fulfilled');
    expect(winners.length).toBeLessThan(2);
    expect(await store.list()).toHaveLength(winners.length);
  });
});

describe('files', () => {
  test('one that is altered, cut short or copied from another name is refused, and harms no other', async () => {
    const { store, fileOf, edit } = setUp();
    for (const name of ['altered', 'cut', 'good']) await store.set(name, 'value');
    edit('altered', { data: 'AAAAAAA=' });
    writeFileSync(fileOf('cut'), '{"version":1,');
    copyFileSync(fileOf('good'), fileOf('copied'));
    for (const name of ['altered', 'cut', 'copied']) {
      await expect(store.get(name)).rejects.toThrow(failure('damaged_secret'));
    }
    await store.set('new', 'value');
    expect([await store.get('good'), await store.delete('cut')]).toEqual(['value', true]);
  });

  test('one in a newer format is refused, untouched', async () => {
    const { store, edit, contents } = setUp();
    await store.set('a', 'value');
    edit('a', { version: 2 });
    const before = contents();
    for (const call of [() => store.get('a'), () => store.set('a', 'new'), () => store.delete('a')]) {
      await expect(call()).rejects.toThrow(failure('unsupported_version'));
    }
    expect(contents()).toEqual(before);
  });

  test('those of format 1 stay readable', async () => {
    const file = {
      version: 1,
      salt: 'D2PtKRCTY9Kie5D35F8dgQ==',
      keyId: 'KBZhft0++mg=',
      nonce: 'fEIeXF08QHZvJhvw',
      tag: 'hI5wIJR4fafzzG1jgUhV9g==',
      data: 'Vy9q8tE=',
    };
    const folder = scratchFolder({ '61.json': file });
    const store = encryptedStore({ folder, keyFile: join(folder, 'key'), key: 'passphrase' });
    expect(await store.get('a')).toBe('value');
  });

  test('a folder that cannot be used is a failure, not an empty store', async () => {
    const { store, folder } = setUp();
    writeFileSync(folder, '');
    await expect(store.list()).rejects.toThrow(failure('source_failed'));
  });
});

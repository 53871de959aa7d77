import { basename, join, sep } from 'node:path';
import { inspect } from 'node:util';
import { run, scratchFolder } from '@toolyard/testkit';
import { describe, expect, test, vi } from 'vitest';
import { createResolver, envSource, Redactor, type ResolverOptions, type Source } from '../index.js';

const ENV = { A: 'a', B: 'b', EMPTY: '', 'ProgramFiles(x86)': 'pf', SHARED: 'variable' };
const SECRETS = { SHARED: 'secret', STORED: 'stored', 'op://vault/item': 'from-vault' };

const resolver = (options: Partial<ResolverOptions> = {}) =>
  createResolver({ variables: [envSource(ENV)], secrets: [envSource(SECRETS)], ...options });

const locked: Source = { name: 'vault', get: () => Promise.reject(new Error('locked')) };

describe('forms', () => {
  test.each([
    ['x${A}${B}y', 'xaby'],
    ['${EMPTY}', ''],
    ['${A:-d} ${UNSET:-d} ${EMPTY:-d} ${UNSET:-}', 'a d d '],
    ['${UNSET:-${EMPTY:-<${B}>}}', '<b>'],
    ['${A:-${UNSET}}', 'a'],
    ['${UNSET:-{"a":{}}} ${A:-{"a":{}}}', '{"a":{}} a'],
    ['${env:A} ${env:UNSET:-d} {env:A} ${env:ProgramFiles(x86)}', 'a d a pf'],
    ['{"key":"${A}"} { ${B}', '{"key":"a"} { b'],
    ['${SHARED} ${secret:SHARED} ${STORED} ${input:STORED}', 'variable secret stored stored'],
    ['${secret:op://vault/item} ${secret:A:-d}', 'from-vault d'],
    ['${constructor:-d} ${__proto__:-d}', 'd d'],
    ['${/}${pathSeparator}', sep + sep],
    ['$${A} $${env:A} $${UNSET:-${B}} $$', '${A} ${env:A} ${UNSET:-${B}} $$'],
    ['$A', 'a'],
    ['%A%', 'a'],
    ['$UNSET', '$UNSET'],
    ['$STORED', '$STORED'],
    ['echo $A %A%', 'echo $A %A%'],
  ])('%j gives %j', async (text, expected) => {
    expect(await resolver().expand(text)).toBe(expected);
  });

  test('bare variables can be expanded anywhere, and unset ones stay', async () => {
    const expanded = await resolver({ forms: { bare: true } }).expand('$A/%B% $STORED $UNSET %C3%A9 $1');
    expect(expanded).toBe('a/b stored $UNSET %C3%A9 $1');
  });

  test('folders come from the options', async () => {
    const workspaceFolder = scratchFolder();
    const folders = resolver({ workspaceFolder, userHome: '/home/ada' });
    const expanded = await folders.expand([
      '${userHome}',
      '${workspaceFolder}',
      '${workspaceFolderBasename}',
    ]);
    expect(expanded).toEqual(['/home/ada', workspaceFolder, basename(workspaceFolder)]);
  });
});

describe('files', () => {
  function inFolder() {
    const folder = scratchFolder({
      key: 'k\r\n',
      two: '${A}\n\n',
      'home/key': 'h',
      big: 'x'.repeat(2 ** 20 + 1),
    });
    return { folder, ...resolver({ workspaceFolder: folder, userHome: join(folder, 'home') }) };
  }

  test.each([
    ['${file:key}', 'k'],
    ['{file:./key}', 'k'],
    ['{file:two}', '${A}\n'],
    ['{file:~/key}', 'h'],
    ['${file:${userHome}/key}', 'h'],
    ['{file:{env:UNSET:-home}/key}', 'h'],
  ])('%j gives %j', async (text, expected) => {
    expect(await inFolder().expand(text)).toBe(expected);
  });

  test.each(['home', 'big'])('%j is refused', async (name) => {
    await expect(inFolder().expand(`{file:${name}}`)).rejects.toMatchObject({ code: 'unreadable_file' });
  });

  test.skipIf(process.platform === 'win32')(
    'a named pipe is refused without waiting for a writer',
    async () => {
      const { folder, expand } = inFolder();
      await run('mkfifo', [join(folder, 'pipe')]);
      await expect(expand('${file:pipe}')).rejects.toThrow('Could not read pipe: it is not a regular file');
    },
  );
});

describe('values', () => {
  test('strings are expanded at any depth, and keys, other values and the input are left alone', async () => {
    const date = new Date();
    const input = { '${A}': ['${A}', { b: '${B}' }], port: 1, none: null, date };
    expect(await resolver().expand(input)).toEqual({ '${A}': ['a', { b: 'b' }], port: 1, none: null, date });
    expect(input['${A}'][0]).toBe('${A}');
  });

  test('a source is asked once in a call, and again in the next', async () => {
    const get = vi.fn<Source['get']>().mockReturnValueOnce('old').mockReturnValueOnce('new');
    const { expand } = resolver({ secrets: [{ name: 'vault', get }] });
    expect(await expand(['${secret:x}', '<${secret:x}>'])).toEqual(['old', '<old>']);
    expect(await expand('${secret:x}')).toBe('new');
  });

  test('get finds what ${name} would', async () => {
    const values = await Promise.all(['SHARED', 'STORED', 'UNSET'].map(resolver().get));
    expect(values).toEqual(['variable', 'stored', undefined]);
  });

  test('only secret values reach the redactor', async () => {
    const redactor = new Redactor();
    const env = { GH_TOKEN: 'ghp_1', REGION: 'europe', BASIC_AUTH: 'true', DB: 'pg://ada:pw-1@db/app' };
    const workspaceFolder = scratchFolder({ key: 'in-file\n' });
    const text = await resolver({ variables: [envSource(env)], redactor, workspaceFolder }).expand(
      '${GH_TOKEN} ${STORED} {file:key} ${DB} ${REGION} ${BASIC_AUTH} ${API_KEY:-none}',
    );
    expect(redactor.redact(text)).toBe(
      '[redacted] [redacted] [redacted] pg://ada:[redacted]@db/app europe true none',
    );
  });
});

describe('failures', () => {
  test('an unset variable is named', async () => {
    await expect(resolver().expand('${GITHUB_TOKEN}')).rejects.toThrow(/^GITHUB_TOKEN is not set$/);
  });

  test('everything that is missing is reported in one error, once', async () => {
    const expanding = resolver().expand({
      a: '${X} ${env:X}',
      b: ['${UNSET:-${secret:A}}', '{file:nowhere}'],
    });
    await expect(expanding).rejects.toMatchObject({
      code: 'missing_credential',
      message: 'X and A are not set; nowhere does not exist',
      details: {
        missing: [
          { name: 'X', kind: 'variable', placeholder: '${X}' },
          { name: 'A', kind: 'secret', placeholder: '${secret:A}' },
          { name: 'nowhere', kind: 'file', placeholder: '{file:nowhere}' },
        ],
      },
    });
  });

  test('a failing source is an error, unless there is a default', async () => {
    const { expand, get } = resolver({ secrets: [locked, envSource(SECRETS)] });
    await expect(expand('${STORED}')).rejects.toMatchObject({
      code: 'source_failed',
      details: { source: 'vault' },
    });
    await expect(get('STORED')).rejects.toMatchObject({ code: 'source_failed' });
    expect(await expand('${A} ${UNSET:-d} ${STORED:-d}')).toBe('a d stored');
  });

  test.each(['${secret:}', '${secret:a b}', '${input:../x}'])('%j is refused', async (text) => {
    await expect(resolver().expand(text)).rejects.toMatchObject({ code: 'invalid_secret_name' });
  });

  test('a path that was built from a secret is reported as it was written', async () => {
    const workspaceFolder = scratchFolder({ 'from-vault/inside': '' });
    for (const text of ['${file:${secret:op://vault/item}}', '${file:${secret:op://vault/item}/none}']) {
      const error = await resolver({ workspaceFolder })
        .expand(text)
        .catch((thrown) => thrown);
      expect(error).toBeInstanceOf(Error);
      expect(inspect(error, { depth: null })).not.toContain('from-vault');
    }
  });
});

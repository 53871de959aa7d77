import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { finished, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { start, startOwner, texts } from '../../test/programs.js';
import type { ProcessOptions } from './start.js';

const PRINT_ARGUMENTS = '#!/bin/sh\nprintf "%s\\n" "$@"\n';

function project(): string {
  const programs = {
    'my tools/print': PRINT_ARGUMENTS,
    "it's": PRINT_ARGUMENTS,
    'bin/print': PRINT_ARGUMENTS,
    orphan: '#!/no/such/shell\n',
    lookup: '#!/usr/bin/env no-such-runtime\n',
    crlf: '#!/bin/sh\r\n',
  };
  const folder = scratchFolder({ ...programs, 'plain/print': '', 'plain/a b': '' });
  for (const name of Object.keys(programs)) chmodSync(join(folder, name), 0o755);
  return folder;
}

test.each<[string, ProcessOptions, string[]]>([
  ['a path with a space', { command: 'my tools/print' }, []],
  ['a path with a quote', { command: "./it's" }, []],
  ['a command line', { command: '"my tools/print" --label "a b" $HOME' }, ['--label', 'a b', '$HOME']],
  ["the first executable on the child's PATH", { command: 'print', env: { PATH: 'plain:bin' } }, []],
  ['a standard program with no PATH', { command: 'echo', env: {} }, []],
])('runs %s', async (_, options, words) => {
  const child = await start({ ...options, cwd: project(), args: ['last'] });
  expect(await child.exited).toEqual({ code: 0, signal: null });
  expect(texts(child.log)).toEqual([...words, 'last']);
});

test('the child gets exactly the given environment', async () => {
  const child = await start({ command: 'env', env: { A: '1', B: undefined } });
  await child.exited;
  expect(texts(child.log)).toEqual(['A=1']);
});

test.each<[ProcessOptions, string, RegExp]>([
  [{ command: 'nope --token secret' }, 'command_not_found', /^could not start "nope": not found on PATH$/],
  [{ command: './nope' }, 'command_not_found', /nope does not exist$/],
  [{ command: 'plain/a b' }, 'not_executable', /a b is not executable$/],
  [{ command: 'print', env: { PATH: 'plain' } }, 'not_executable', /print is not executable$/],
  [{ command: './bin' }, 'not_executable', /bin is a folder$/],
  [{ command: './orphan' }, 'interpreter_not_found', /"\/no\/such\/shell" does not exist$/],
  [{ command: './lookup' }, 'interpreter_not_found', /"no-such-runtime" is not on PATH$/],
  [{ command: './crlf' }, 'interpreter_not_found', /"\/bin\/sh\\r"/],
  [{ command: 'sh', cwd: '/no/such/folder' }, 'cwd_not_found', /folder does not exist$/],
  [{ command: 'sh', cwd: process.execPath }, 'cwd_not_found', /is a file$/],
  [{ command: 'sh "a' }, 'invalid_command', /unclosed "/],
  [{ command: ' ' }, 'invalid_command', /empty$/],
  [{ command: '' }, 'invalid_command', /empty$/],
  [{ command: 'sh\0' }, 'invalid_option', /^command .* NUL/],
  [{ command: 'sh', args: ['a', 'b\0'] }, 'invalid_option', /^args\[1\] .* NUL/],
  [{ command: 'sh', env: { A: '\0' } }, 'invalid_option', /^env\.A .* NUL/],
  [{ command: 'sh', stop: { termGraceMs: -1 } }, 'invalid_option', /^termGraceMs .* got -1$/],
])('%j fails with %s', async (options, code, message) => {
  await expect(start({ cwd: project(), ...options })).rejects.toMatchObject({
    name: 'SupervisorError',
    code,
    message: expect.stringMatching(message),
    hint: expect.any(String),
  });
});

test('a refusal by the system keeps its cause', async () => {
  const failure = { code: 'spawn_failed', cause: { code: 'E2BIG' } };
  await expect(start({ command: 'true', args: ['x'.repeat(8_000_000)] })).rejects.toMatchObject(failure);
});

test('running out of file descriptors fails the start, not the owner', async () => {
  const owner = startOwner(`
    import { execFileSync } from 'node:child_process';
    import { openSync } from 'node:fs';
    execFileSync('sh', ['-c', 'prlimit --nofile=64 --pid $PPID || true'], { stdio: 'ignore' });
    const { stdout } = process;
    try { for (;;) openSync('/dev/null'); } catch {}
    await supervisor.startProcess({ command: 'true' }).catch((error) => stdout.write(error.message));`);
  const stdout = 'could not start "true": too many files are open';
  expect(await finished(owner)).toEqual({ code: 0, stdout, stderr: '' });
});

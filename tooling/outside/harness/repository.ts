import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchFolder } from '@toolyard/testkit';
import { expect } from 'vitest';
import { ROOT } from '../../scripts/workspace.js';

/** A fresh clone that also has the checkout's uncommitted changes, since those are what is being tested. */
export async function freshRepository(): Promise<string> {
  const repository = scratchFolder();
  const listed = await git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0').filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  await git(repository, 'init');
  await git(repository, 'add', '--all');
  await git(
    repository,
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-m',
    'Snapshot',
  );
  return repository;
}

async function git(cwd: string, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await run('git', args, { cwd });
  expect(code, stderr).toBe(0);
  return stdout;
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExample, run, scratchFolder, writeFiles } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { packageFolders, ROOT, readManifest } from '../../scripts/workspace.js';
import { expectTidy, OUTSIDE_PATH, pack, projectWith } from '../harness/npm.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const manifestOf = (folder: string) => readManifest(join(ROOT, folder));
const FOLDERS = new Map(packageFolders().map((folder) => [manifestOf(folder).name, folder]));

test.each([
  'packages/jsonrpc',
  'packages/supervisor',
  'packages/credentials',
  'packages/toolkit',
  'packages/mcp-client',
  'apps/sdk',
])('%s installs from its tarball, has types and runs its README example', async (folder) => {
  const { tarball, files } = await pack(folder);
  expectTidy(files);
  const tarballs = [tarball];
  for (const dependency of new Set(workspaceDependencies(folder)))
    tarballs.push((await pack(dependency)).tarball);
  const project = await projectWith(...tarballs, ...examplePackages(folder), '@types/node@20');
  const options = { cwd: project, env: { PATH: OUTSIDE_PATH, HOME: scratchFolder() } };

  const { name, exports } = manifestOf(folder);
  const imports = Object.keys(exports).map(
    (entry, n) => `export * as entry${n} from '${name}${entry.slice(1)}';`,
  );
  const { code, output } = readmeExample(join(ROOT, folder));
  writeFiles(project, { 'types.ts': imports.join('\n'), 'example.js': code });

  const strictly = ['--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2023', '--types', 'node'];
  const typeCheck = await run(process.execPath, [TSC, ...strictly, 'types.ts'], options);
  expect.soft(typeCheck).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await run(process.execPath, ['example.js'], options)).toEqual({
    code: 0,
    stdout: output,
    stderr: '',
  });
});

function workspaceDependencies(folder: string): string[] {
  return Object.keys(manifestOf(folder).dependencies ?? {})
    .flatMap((name) => FOLDERS.get(name) ?? [])
    .flatMap((dependency) => [dependency, ...workspaceDependencies(dependency)]);
}

/** What the README's install line names besides our own packages, at the version that the other tests use. */
function examplePackages(folder: string): string[] {
  const [, names = ''] =
    /^npm install (.+)$/m.exec(readFileSync(join(ROOT, folder, 'README.md'), 'utf8')) ?? [];
  return names
    .split(' ')
    .filter((name) => name && !FOLDERS.has(name))
    .map((name) => `${name}@${manifestOf(`tooling/testkit/node_modules/${name}`).version}`);
}

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageFolders, ROOT, readManifest } from './workspace.js';

const manifests = ['.', ...packageFolders()].map((folder) => readManifest(join(ROOT, folder)));
const versions = new Map(manifests.map(({ name, version }) => [name, version]));
const needs = (manifest) => Object.entries({ ...manifest.dependencies, ...manifest.optionalDependencies });

test('what a published package needs has a range that npm can install', () => {
  const faults = manifests
    .filter((manifest) => !manifest.private)
    .flatMap((manifest) => needs(manifest).map(([name, range]) => ({ in: manifest.name, name, range })))
    // pnpm would look in the registry for a workspace package whose version is out of range.
    .filter(({ name, range }) =>
      versions.has(name) ? range !== `^${versions.get(name)}` : range.includes(':'),
    );
  expect(faults).toEqual([]);
});

test('all packages ask for the same range of a dependency', () => {
  const ranges = new Map();
  for (const manifest of manifests) {
    for (const [name, range] of [...needs(manifest), ...Object.entries(manifest.devDependencies ?? {})]) {
      if (!versions.has(name)) ranges.set(name, new Set(ranges.get(name)).add(range));
    }
  }
  expect([...ranges].filter(([, asked]) => asked.size > 1)).toEqual([]);
});

test('the root package, which ships the command, has its version and its dependencies', () => {
  const [root, cli] = ['.', 'apps/cli'].map((folder) => readManifest(join(ROOT, folder)));
  expect([root.version, needs(root)]).toEqual([cli.version, needs(cli)]);
});

test('every published package is built and given the licence when it is packed', () => {
  const unprepared = manifests.slice(1).filter((manifest) => !manifest.private && !manifest.scripts.prepack);
  expect(unprepared.map(({ name }) => name)).toEqual([]);
});

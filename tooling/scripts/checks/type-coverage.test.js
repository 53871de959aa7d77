import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { shippedFiles } from '../imports/sources.js';
import { packageFolders, ROOT, readManifest } from '../workspace.js';

const products = packageFolders().filter((folder) => !folder.startsWith('tooling/'));

test.each(products)('the type checker sees all the source of %s, and none of its tests', (folder) => {
  const { config } = ts.readConfigFile(join(ROOT, folder, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, join(ROOT, folder));
  const sources = shippedFiles(ROOT, `${folder}/src`).map((file) => join(ROOT, file));
  expect(fileNames.map((file) => resolve(file)).sort()).toEqual(sources.sort());
  expect(readManifest(join(ROOT, folder)).scripts.types).toBe('tsc');
});

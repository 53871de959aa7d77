import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** Matches the path of a test, or of a file that only tests use. */
export const TEST_CODE = /\.test\.[^/]+$|(^|\/)(fixtures|test)\//;

/**
 * The code that a package ships or builds from, relative to `root`.
 * @param {string} root
 * @param {string} folder
 * @returns {string[]}
 */
export function shippedFiles(root, folder) {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !/^(node_modules|dist|\..*)$|\.config\.js$/.test(name))
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? shippedFiles(root, path) : path;
    })
    .filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !TEST_CODE.test(path));
}

/**
 * What a file imports: statically or not, for values or for types.
 * @param {string} path
 */
export function importsOf(path) {
  const { importedFiles } = ts.preProcessFile(readFileSync(path, 'utf8'), true, true);
  return importedFiles.map(({ fileName }) => fileName);
}

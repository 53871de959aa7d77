import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { packageFolders, readManifest } from '../workspace.js';
import { directionFault } from './rules.js';
import { importsOf, shippedFiles, TEST_CODE } from './sources.js';

/** These inline what they import, so they declare it among their development dependencies. */
const BUNDLED = ['apps/cli', 'apps/dashboard'];

/**
 * Each declared dependency and each import that goes against the layout. Tests and tooling may use anything.
 * @param {string} root
 * @returns {string[]}
 */
export function findImportFaults(root) {
  const folders = packageFolders(root);
  const folderOf = new Map(folders.map((folder) => [readManifest(join(root, folder)).name, folder]));

  /** @type {(from: string, name: string, specifier?: string) => string | undefined} */
  function useFault(from, name, specifier) {
    if (name.startsWith('@modelcontextprotocol/')) return 'the official MCP packages are for tests only';
    const to = folderOf.get(name);
    return to && to !== from ? directionFault(from, to, specifier) : undefined;
  }

  /** @type {(folder: string) => string[]} */
  function faultsOf(folder) {
    const manifest = readManifest(join(root, folder));
    const needed = {
      ...manifest.dependencies,
      ...manifest.optionalDependencies,
      ...manifest.peerDependencies,
    };
    const declared = BUNDLED.includes(folder) ? { ...needed, ...manifest.devDependencies } : needed;

    /** @type {(file: string, specifier: string) => string | undefined} */
    function importFault(file, specifier) {
      if (isBuiltin(specifier)) return undefined;
      if (specifier.startsWith('.')) return pathFault(folder, posix.join(file, '..', specifier));
      const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
      return useFault(folder, name, specifier) ?? (name in declared ? undefined : 'not in its dependencies');
    }

    const files = folder === '.' ? [] : shippedFiles(root, folder);
    return [
      ...Object.keys(needed).flatMap((name) =>
        report(`${folder}/package.json depends on ${name}`, useFault(folder, name)),
      ),
      ...files.flatMap((file) =>
        importsOf(join(root, file)).flatMap((specifier) =>
          report(`${file} imports ${specifier}`, importFault(file, specifier)),
        ),
      ),
    ];
  }

  return ['.', ...folders.filter((folder) => !folder.startsWith('tooling/'))].flatMap(faultsOf);
}

/** @type {(folder: string, target: string) => string | undefined} */
function pathFault(folder, target) {
  if (!target.startsWith(`${folder}/`)) return 'a relative import stays inside its package';
  return TEST_CODE.test(target) ? 'source does not use test code' : undefined;
}

/** @type {(use: string, fault: string | undefined) => string[]} */
const report = (use, fault) => (fault ? [`${use}: ${fault}`] : []);

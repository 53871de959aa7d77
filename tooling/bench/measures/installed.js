import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFolders, ROOT, readManifest } from '../../scripts/workspace.js';
import { node } from '../contenders/launch.js';
import { npmInstall, runQuietly, SDKS, VERSIONS } from '../contenders/peers.js';

const CLIENT = '@toolyard/mcp-client';

/** @type {import('./measure.js').Measure} */
export const installed = {
  name: 'installed',
  title: () => 'Clients, installed',
  rounds: 1,
  hasPeers: true,
  needsRegistry: true,
  rows: [
    { name: 'installed-packages', title: 'Third-party packages', limit: 6 },
    { name: 'installed-size', title: 'Size of all files', unit: 'MB', limit: 6 },
  ],
  contenders: ({ hasPeers }) => [
    {
      name: 'mcp-client',
      role: 'subject',
      async trial(scratch) {
        const sample = install(scratch.home, pack(CLIENT, scratch.home), '@toolyard/');
        // An install is only small if it is also whole.
        await scratch.run(node('--input-type=module', '--eval', `import { connect } from '${CLIENT}';`));
        return sample;
      },
    },
    ...(hasPeers ? SDKS : []).map(
      ({ name, packageName }) =>
        /** @satisfies {import('./measure.js').Contender} */ ({
          name,
          role: 'baseline',
          trial: async ({ home }) =>
            install(home, { [packageName]: VERSIONS[packageName] }, '@modelcontextprotocol/'),
        }),
    ),
  ],
};

/**
 * Packs a workspace package and those that it needs, and gives their tarballs as dependencies.
 * @param {string} name
 * @param {string} destination
 */
function pack(name, destination) {
  const folders = new Map(packageFolders().map((folder) => [readManifest(join(ROOT, folder)).name, folder]));
  /** @type {Record<string, string>} */
  const tarballs = {};
  const needed = new Set([name]);
  for (const one of needed) {
    const folder = folders.get(one);
    if (!folder) continue;
    const tarball = join(destination, `${one.replace(/\W/g, '')}.tgz`);
    runQuietly('pnpm', ['--dir', folder, 'pack', '--out', tarball]);
    tarballs[one] = `file:${tarball}`;
    for (const dependency of Object.keys(readManifest(join(ROOT, folder)).dependencies ?? {}))
      needed.add(dependency);
  }
  return tarballs;
}

/**
 * @param {string} folder
 * @param {Record<string, string>} dependencies
 * @param {string} ownScope
 */
function install(folder, dependencies, ownScope) {
  npmInstall(folder, { dependencies }, '--ignore-scripts', '--prefer-offline');
  const modules = join(folder, 'node_modules');
  const { packages } = JSON.parse(readFileSync(join(modules, '.package-lock.json'), 'utf8'));
  const names = Object.keys(packages).map((path) => path.replace(/.*node_modules\//, ''));
  const bytes = readdirSync(modules, { recursive: true, encoding: 'utf8' })
    .map((path) => lstatSync(join(modules, path)))
    .reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0);
  return {
    'installed-packages': names.filter((name) => !name.startsWith(ownScope)).length,
    'installed-size': bytes / 1e6,
  };
}

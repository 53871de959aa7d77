import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, readManifest, runTool } from '../../scripts/workspace.js';

const FOLDER = join(ROOT, '.cache', 'bench');
const STAMP = join(FOLDER, 'installed');

export const VERSIONS = {
  'mcp-hub': '4.2.1',
  'mcp-proxy': '6.7.19',
  supergateway: '4.0.0',
  '@modelcontextprotocol/sdk': '1.32.3',
  '@modelcontextprotocol/client': '2.6.0',
  mcporter: '0.12.3',
  pm2: '7.0.4',
  node: '24.21.0',
};

/** The official clients. `module` exports what a program imports in order to use a stdio server. */
export const SDKS = [
  sdk('SDK 1', '@modelcontextprotocol/sdk', ['/client/index.js', '/client/stdio.js']),
  sdk('SDK 2', '@modelcontextprotocol/client', ['', '/stdio']),
];

/** @type {(name: keyof typeof VERSIONS, file: string) => string} */
export const peerFile = (name, file) => join(FOLDER, 'node_modules', name, file);

/** Installs the peers unless they are there. */
export function installPeers() {
  const wanted = JSON.stringify({ VERSIONS, sources: SDKS.map(({ source }) => source) });
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === wanted) return;
  console.error('Installing the peers…');
  rmSync(FOLDER, { recursive: true, force: true });
  // The `node` package fetches the binary for this platform in its install script.
  npmInstall(FOLDER, { type: 'module', dependencies: VERSIONS, allowScripts: { node: true } });
  if (!existsSync(peerFile('node', 'bin/node')))
    throw new Error('npm did not install the Node that mcporter needs.');
  for (const { module, source } of SDKS) writeFileSync(module, source);
  writeFileSync(STAMP, wanted);
}

export function peerVersions() {
  const manifests = Object.keys(VERSIONS).map((name) => readManifest(join(FOLDER, 'node_modules', name)));
  return Object.fromEntries(manifests.map(({ name, version }) => [name, version]));
}

/**
 * @param {string} folder
 * @param {object} manifest
 * @param {string[]} flags
 */
export function npmInstall(folder, manifest, ...flags) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  runQuietly('npm', [
    'install',
    `--prefix=${folder}`,
    '--no-engine-strict',
    '--no-audit',
    '--no-fund',
    ...flags,
  ]);
}

/** @type {(command: string, args: string[]) => void} */
export function runQuietly(command, args) {
  const { status, stdout, stderr, error } = runTool(command, args, ['ignore', 'pipe', 'pipe']);
  if (status !== 0)
    throw new Error(`${error?.message ?? stdout + stderr}\nFailed: ${command} ${args.join(' ')}`);
}

/**
 * @param {string} name
 * @param {keyof typeof VERSIONS} packageName
 * @param {[client: string, transport: string]} paths
 */
function sdk(name, packageName, [client, transport]) {
  const source = [
    `export { Client } from '${packageName}${client}';`,
    `export { StdioClientTransport } from '${packageName}${transport}';`,
  ].join('\n');
  return { name, packageName, source, module: join(FOLDER, `${name.replace(' ', '-').toLowerCase()}.js`) };
}

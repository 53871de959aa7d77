import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from '../../scripts/workspace.js';

const PREFIX = '.cache/conformance';
const FOLDER = join(ROOT, PREFIX);
const STAMP = join(FOLDER, 'installed');

// An npm lockfile, made with --omit-lockfile-registry-resolved so that it holds for any registry.
// Its one development dependency is the Node that the suite needs.
const LOCKFILE = new URL('suite-lock.json', import.meta.url);

/** Installs the suite unless it is there, and gives its folder and a Node that can run it. */
export function installSuite() {
  const needsNode = Number.parseInt(process.versions.node, 10) < 22;
  const ownNode = join(FOLDER, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  const node = needsNode ? ownNode : process.execPath;
  const folder = join(FOLDER, 'node_modules/@modelcontextprotocol/conformance');

  const lock = readFileSync(LOCKFILE, 'utf8');
  const digest = createHash('sha256').update(lock).digest('hex');
  const isInstalled = [STAMP, node, folder].every(existsSync) && readFileSync(STAMP, 'utf8') === digest;
  if (!isInstalled) {
    install(lock, needsNode);
    if (!existsSync(node)) throw new Error(`npm did not install ${node}. Run this with Node 22 or later.`);
    writeFileSync(STAMP, digest);
  }
  return { node, folder };
}

/**
 * @param {string} lock
 * @param {boolean} needsNode
 */
function install(lock, needsNode) {
  console.error('Installing the conformance suite…');
  rmSync(STAMP, { force: true });
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, 'package-lock.json'), lock);
  // The `node` package fetches the binary for this platform in its install script.
  const manifest = { ...JSON.parse(lock).packages[''], allowScripts: { node: true } };
  writeFileSync(join(FOLDER, 'package.json'), JSON.stringify(manifest));
  const dev = needsNode ? '--include=dev' : '--omit=dev';
  const args = ['ci', `--prefix=${PREFIX}`, dev, '--no-engine-strict', '--no-audit', '--no-fund'];
  const { status, stdout, stderr, error } = runTool('npm', args, ['ignore', 'pipe', 'pipe']);
  if (status === 0) return;
  throw new Error(`${error?.message ?? stdout + stderr}\nInstalling failed: npm ${args.join(' ')}`);
}

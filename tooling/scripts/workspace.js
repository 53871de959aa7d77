import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PNPM_FOLDER = join(ROOT, '.cache', 'pnpm');

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {string} [packageManager]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, string>} [devDependencies]
 */

/** @type {(folder: string) => Manifest} */
export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The folder of every workspace package, relative to `root`. */
export function packageFolders(root = ROOT) {
  return ['apps', 'packages', 'packages/toolkits', 'tooling']
    .filter((parent) => existsSync(join(root, parent)))
    .flatMap((parent) => readdirSync(join(root, parent)).map((name) => `${parent}/${name}`))
    .filter((folder) => existsSync(join(root, folder, 'package.json')));
}

/** The user's environment, for installs, which need their registry, certificates and proxy. */
export function installEnvironment() {
  // An enclosing `npm install --global`, `--omit=dev` or `pack --dry-run` must not steer our own installs.
  const steering = /^(npm_config_(global|location|prefix|omit|production|dry_run|json)|node_env|path)$/i;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !steering.test(name)));
}

/**
 * Runs a program in the workspace's root, with pnpm and the workspace's own tools on the PATH.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').StdioOptions} [stdio]
 * @param {NodeJS.ProcessEnv} [baseEnv]
 */
export function runTool(command, args, stdio = 'inherit', baseEnv = installEnvironment()) {
  const bins = [PNPM_FOLDER, ROOT].map((folder) => join(folder, 'node_modules', '.bin'));
  const env = {
    ...baseEnv,
    PATH: [...bins, process.env.PATH].join(delimiter),
    TURBO_TELEMETRY_DISABLED: '1',
  };
  const shell = process.platform === 'win32';
  return spawnSync(command, args, { cwd: ROOT, env, stdio, shell, encoding: 'utf8', maxBuffer: 2 ** 26 });
}

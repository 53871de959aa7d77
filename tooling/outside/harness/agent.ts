import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '@toolyard/testkit';
import { ROOT } from '../../scripts/workspace.js';
import { npm } from './npm.js';

/** Installs a coding agent into `.cache` unless it is there, and gives the path of its command. */
export async function installAgent(command: string, name: string, version: string): Promise<string> {
  const folder = join(ROOT, '.cache', 'agents', `${command}-${version}`);
  const stamp = join(folder, 'installed');
  if (!existsSync(stamp)) {
    writeFiles(folder, { 'package.json': { private: true, dependencies: { [name]: version } } });
    await npm(folder, 'install', '--ignore-scripts');
    writeFileSync(stamp, '');
  }
  return join(folder, 'node_modules', '.bin', command);
}

import { delimiter, join } from 'node:path';
import { run, scratchFolder } from '@toolyard/testkit';
import { expect, inject } from 'vitest';
import { ROOT } from '../../scripts/workspace.js';

/** The PATH of someone who has never had this checkout. */
export const OUTSIDE_PATH = (process.env.PATH ?? '')
  .split(delimiter)
  .filter((folder) => !folder.startsWith(ROOT))
  .join(delimiter);

/** The user's own settings, for programs that install. Toolyard itself never runs with them. */
export function npmEnvironment(): NodeJS.ProcessEnv {
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_update_notifier: 'false' };
  return { ...inject('userEnvironment'), ...quiet, PATH: OUTSIDE_PATH };
}

/** Runs npm, which must succeed, and gives its stdout. */
export async function npm(cwd: string, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await run('npm', args, { cwd, env: npmEnvironment() });
  expect(code, `npm ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** A new project that has installed `packages`. */
export async function projectWith(...packages: string[]): Promise<string> {
  const project = scratchFolder({ 'package.json': { private: true, type: 'module' } });
  await npm(project, 'install', ...packages);
  return project;
}

/** Runs plain `npm pack` in a folder of the checkout. */
export async function pack(folder: string): Promise<{ tarball: string; files: string[] }> {
  const destination = scratchFolder();
  const output = await npm(join(ROOT, folder), 'pack', '--json', `--pack-destination=${destination}`);
  const [{ filename, files }] = JSON.parse(output);
  return { tarball: join(destination, filename), files: files.map(({ path }: { path: string }) => path) };
}

/** A tarball has its licence and README, and nothing of the sources or tests. */
export function expectTidy(files: string[]): void {
  expect.soft(files).toEqual(expect.arrayContaining(['LICENSE', 'README.md']));
  expect
    .soft(files.filter((file) => /\.test\.|(^|\/)(src|test|fixtures|node_modules)\//.test(file)))
    .toEqual([]);
}

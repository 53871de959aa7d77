import { spawn } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, finished, run, Yard } from '@toolyard/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, readManifest } from '../../scripts/workspace.js';
import { npmEnvironment, OUTSIDE_PATH } from '../harness/npm.js';
import { freshRepository } from '../harness/repository.js';

test('npm start sets up a fresh clone, runs any command and redoes only what has changed', async () => {
  const clone = await freshRepository();
  const yard = new Yard();
  const env = { ...yard.env, PATH: OUTSIDE_PATH, npm_config_update_notifier: 'false' };
  const start = (args: string[], options = {}) =>
    run('npm', ['start', '--silent', '--', ...args], { cwd: clone, env, ...options });

  // This run installs, so it has the user's npm settings; `--version` reads nothing of theirs.
  const first = await start(['--version'], { env: { ...npmEnvironment(), TOOLYARD_HOME: yard.home } });
  expect(first).toMatchObject({ code: 0, stdout: expect.stringContaining(readManifest(ROOT).version) });
  expect(first.stderr).toMatch(/^Fetching pnpm.*\nInstalling dependencies…\nBuilding…\n/);
  expect((await run('git', ['status', '--porcelain'], { cwd: clone })).stdout).toBe('');
  expect(await start(['--version'])).toEqual({ ...first, stderr: '' });

  appendFileSync(join(clone, 'apps/cli/src/index.ts'), `console.log('edited');\n`);
  expect(await start(['--version'])).toEqual({
    code: 0,
    stdout: `edited\n${first.stdout}`,
    stderr: 'Building…\nChecking types…\n',
  });
  expect((await start(['no-such-command'])).code).toBe(2);

  const daemon = spawn('npm', ['start'], { cwd: clone, env });
  const exited = finished(daemon);
  onTestFinished(() => void daemon.kill());
  await eventually(
    async () => expect((await yard.json(['status'])).data).toMatchObject({ running: true }),
    60_000,
  );
  await yard.run(['stop']);
  expect(await exited).toMatchObject({ code: 0 });
});

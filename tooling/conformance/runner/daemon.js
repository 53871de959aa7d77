import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../../scripts/workspace.js';
import { UPSTREAMS } from './plan.js';
import { start } from './processes.js';

const CLI = join(ROOT, 'apps/cli/bin/toolyard.js');
const UPSTREAM = join(ROOT, 'tooling/conformance/upstream/main.js');
const START_TIMEOUT_MS = 60_000;

/**
 * Starts a daemon that has the upstream of each revision, and waits until it listens.
 * @param {import('./suite.js').Setting} setting
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export async function startDaemon({ scratch, env, verbose }) {
  const mcpServers = Object.fromEntries(
    Object.values(UPSTREAMS).map((name) => [name, { command: process.execPath, args: [UPSTREAM, name] }]),
  );
  const project = join(scratch, 'project');
  for (const folder of [env.TOOLYARD_HOME, project]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(env.TOOLYARD_HOME, 'mcp.json'), JSON.stringify({ mcpServers }));

  const args = [CLI, 'serve', '--port', '0', '--no-auth', '--write', 'allow', '--json'];
  const daemon = start(process.execPath, args, { cwd: project, env, verbose });
  try {
    const [line] = await Promise.race([
      once(createInterface(daemon.stdout), 'line', { signal: AbortSignal.timeout(START_TIMEOUT_MS) }),
      daemon.ended.then(() => Promise.reject(new Error('The daemon has ended.'))),
    ]);
    return { url: new URL(JSON.parse(line).data.url).origin, stop: daemon.stop };
  } catch (cause) {
    await daemon.stop();
    throw new Error(`${daemon.output()}\nThe daemon did not print the address that it listens on.`, {
      cause,
    });
  }
}

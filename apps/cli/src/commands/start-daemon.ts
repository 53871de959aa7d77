import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Transport } from '@toolyard/jsonrpc';
import { dialDaemon, makeHome } from '@toolyard/runtime/contract';
import { errorInfo, ToolError } from '@toolyard/toolkit';

/** Connects to the daemon of `home`, starting it if there is none. Of many that try at once, one starts it. */
export async function ensureDaemon(home: string, bin: string): Promise<Transport> {
  const running = await dialDaemon(home);
  if (running) return running;
  const { withLock } = await import('@toolyard/supervisor');
  makeHome(home);
  return withLock(
    join(home, 'locks', 'start'),
    async () => {
      const started = await dialDaemon(home);
      if (started) return started;
      const failure = await spawnDaemon(home, bin);
      // If ours gave way to another that came first, that one will do.
      const transport = await dialDaemon(home);
      if (transport) return transport;
      throw (
        failure ??
        new ToolError('daemon_unreachable', 'The daemon ended as it started.', {
          hint: 'Run `toolyard serve` to see why.',
        })
      );
    },
    { timeoutMs: 120_000 },
  );
}

/** Resolves when the daemon says that it listens, or with the reason why it does not. */
export async function spawnDaemon(
  home: string,
  bin: string,
  { args, cwd } = { args: ['--on-demand'], cwd: home },
): Promise<ToolError | undefined> {
  const child = spawn(process.execPath, [bin, 'serve', ...args, '--json'], {
    cwd: existsSync(cwd) ? cwd : home,
    env: { ...process.env, TOOLYARD_HOME: home },
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(child, 'spawn');
  const { value: line = '{}' } = await createInterface({ input: child.stdout })
    [Symbol.asyncIterator]()
    .next();
  child.stdout.destroy();
  child.unref();
  const { error } = JSON.parse(line);
  return error ? ToolError.from(errorInfo(error)) : undefined;
}

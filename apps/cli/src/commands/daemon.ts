import { setTimeout as sleep } from 'node:timers/promises';
import { Peer } from '@toolyard/jsonrpc';
import {
  type DaemonStatus,
  dialDaemon,
  fromWireError,
  mayHaveServices,
  resolveHome,
  VERSION,
} from '@toolyard/runtime/contract';
import { schema as s, ToolError } from '@toolyard/toolkit';
import { warn } from '../render/error.js';
import { shortPath } from '../render/paths.js';
import { done } from '../render/wording.js';
import { indent } from '../terminal/style.js';
import { table } from '../terminal/table.js';
import { defineCommand } from './command.js';
import { ensureDaemon, spawnDaemon } from './start-daemon.js';

const EXIT_WAIT_MS = 500;
const SUCCESSOR_WAIT_MS = 30_000;

async function reach(): Promise<{ peer: Peer; running: DaemonStatus } | undefined> {
  const transport = await dialDaemon(resolveHome(undefined));
  if (!transport) return undefined;
  const peer = new Peer(transport);
  return {
    peer,
    running: await peer.request('status').then(Object, (error) => Promise.reject(fromWireError(error))),
  };
}

export const status = defineCommand({
  name: 'status',
  description: 'Show whether the daemon is running, and where.',
  input: s.object({}),
  async run(_input, cli) {
    const { peer, running } = (await reach()) ?? {};
    peer?.close();
    if (!running) {
      const text = 'No daemon is running. Commands work without one; `toolyard serve` starts one.';
      return cli.succeed({ running: false, home: resolveHome(undefined) }, () => text);
    }
    return cli.succeed({ running: true, ...running }, () => {
      const { pid, version, url, home, startedAt, gateways, upstreams, services } = running;
      if (version !== VERSION)
        warn(`This command is version ${VERSION}. \`toolyard restart\` starts a daemon of that version.`);
      const rows = [
        ['HTTP', url ?? 'none; `toolyard serve` takes over and listens'],
        ['Home', shortPath(home)],
        ['Since', startedAt],
        ['Clients', gateways],
        ['Servers', `${upstreams} running`],
        ['Services', `${services} running`],
      ];
      return `${done(`Toolyard ${version} is running, as process ${pid}`)}\n${indent(table(rows))}`;
    });
  },
});

export const stop = defineCommand({
  name: 'stop',
  description:
    'Stop the daemon, its servers and the services. An agent that is connected starts it again with its next call.',
  input: s.object({}),
  acts: true,
  async run(_input, cli) {
    // Services that have outlived a killed daemon are ended by the one that adopts them.
    if (mayHaveServices(resolveHome(undefined)))
      (await ensureDaemon(resolveHome(undefined), cli.bin)).close();
    const { peer, running } = (await reach()) ?? {};
    if (!peer || !running) return cli.succeed({ stopped: false }, () => 'No daemon is running.');
    cli.spinner.start('Stopping…');
    await end(peer, running, false);
    return cli.succeed({ stopped: true, pid: running.pid }, () => done('Stopped'));
  },
});

export const restart = defineCommand({
  name: 'restart',
  description: 'Start the daemon anew in the background, with the same options. Dev services keep running.',
  input: s.object({}),
  acts: true,
  async run(_input, cli) {
    const { peer, running } = (await reach()) ?? {};
    if (!peer || !running) return cli.succeed({ restarted: false }, () => 'No daemon is running.');
    const { args, cwd } = Object(await peer.request('restartArgs'));
    if (!args) {
      throw new ToolError(
        'daemon_running',
        `The daemon is part of another program, process ${running.pid}.`,
        { hint: 'Restart that program.' },
      );
    }
    cli.spinner.start('Restarting…');
    await end(peer, running, true);
    const port = running.url ? ['--port', new URL(running.url).port || '80'] : [];
    const failure = running.managed
      ? undefined
      : await spawnDaemon(running.home, cli.bin, { args: [...args, ...port], cwd });
    // An agent may have started one first.
    if (failure && (running.url || failure.code !== 'daemon_running')) throw failure;
    const { pid, url } = await successor();
    return cli.succeed({ restarted: true, pid, url }, () => done(`Restarted, as process ${pid}`));
  },
});

async function end(peer: Peer, { pid }: DaemonStatus, keepServices: boolean): Promise<void> {
  await peer.request('stop', { keepServices }).catch(() => {});
  await peer.closed;
  for (const deadline = Date.now() + EXIT_WAIT_MS; Date.now() < deadline && exists(pid); ) await sleep(5);
}

async function successor(): Promise<DaemonStatus> {
  for (const deadline = Date.now() + SUCCESSOR_WAIT_MS; Date.now() < deadline; await sleep(50)) {
    const { peer, running } = (await reach()) ?? {};
    peer?.close();
    if (running) return running;
  }
  throw new ToolError(
    'daemon_not_running',
    'The daemon has stopped, and its service manager has not started it again.',
    {
      hint: "See the manager's log, or run `toolyard serve`.",
    },
  );
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { Peer } from '@toolyard/jsonrpc';
import {
  type DaemonStatus,
  dialDaemon,
  fromWireError,
  resolveHome,
  VERSION,
} from '@toolyard/runtime/contract';
import { schema as s } from '@toolyard/toolkit';
import { warn } from '../render/error.js';
import { shortPath } from '../render/paths.js';
import { done } from '../render/results.js';
import { indent } from '../terminal/style.js';
import { table } from '../terminal/table.js';
import { defineCommand } from './command.js';

const EXIT_WAIT_MS = 500;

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
      const { pid, version, url, home, startedAt, gateways, upstreams } = running;
      if (version !== VERSION)
        warn(`This command is version ${VERSION}. \`toolyard stop\` makes way for a daemon of that version.`);
      const rows = [
        ['HTTP', url ?? 'none; `toolyard serve` takes over and listens'],
        ['Home', shortPath(home)],
        ['Since', startedAt],
        ['Clients', gateways],
        ['Servers', `${upstreams} running`],
      ];
      return `${done(`Toolyard ${version} is running, as process ${pid}`)}\n${indent(table(rows))}`;
    });
  },
});

export const stop = defineCommand({
  name: 'stop',
  description:
    'Stop the daemon and its servers. An agent that is connected starts it again with its next call.',
  input: s.object({}),
  acts: true,
  async run(_input, cli) {
    const { peer, running } = (await reach()) ?? {};
    if (!peer || !running) return cli.succeed({ stopped: false }, () => 'No daemon is running.');
    cli.spinner.start('Stopping…');
    await peer.request('stop').catch(() => {});
    await peer.closed;
    for (const deadline = Date.now() + EXIT_WAIT_MS; Date.now() < deadline && exists(running.pid); )
      await sleep(5);
    return cli.succeed({ stopped: true, pid: running.pid }, () => done('Stopped'));
  },
});

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

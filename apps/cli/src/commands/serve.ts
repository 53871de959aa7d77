import { join } from 'node:path';
import { schema as s } from '@toolyard/toolkit';
import { warn } from '../render/error.js';
import { shortPath } from '../render/paths.js';
import { done } from '../render/results.js';
import { indent } from '../terminal/style.js';
import { table } from '../terminal/table.js';
import { defineCommand } from './command.js';

const IDLE_MS = 30 * 60_000;

const WRITE_NOTES = {
  deny: 'write tools are hidden; --write allow offers them',
  ask: 'write tools are listed, and run only where a rule allows them',
  allow: 'write tools run unless a rule stops them',
};

export const serve = defineCommand({
  name: 'serve',
  description: 'Run the daemon: the HTTP API under /v1, and the gateway at /mcp.',
  input: s.object({
    port: s.optional(
      s.integer('The default is 7717, or one of the next ten; 0 picks a free one.', { maximum: 65_535 }),
    ),
    host: s.optional(s.string('The address to listen on.'), '127.0.0.1'),
    auth: s.optional(s.boolean('Let callers in without the token. It listens on loopback only.'), true),
    write: s.optional(s.choice(['deny', 'ask', 'allow'], 'What /mcp does with write tools.'), 'deny'),
    onDemand: s.optional(
      s.boolean('Open no port, and end when idle. It is how `mcp serve` starts the daemon.'),
    ),
  }),
  acts: true,
  async run({ onDemand, ...options }, cli) {
    const { Daemon } = await import('@toolyard/server');
    const daemon = await Daemon.start({
      ...options,
      onDemand: onDemand ? { idleMs: IDLE_MS } : undefined,
      onWarning: warn,
    });
    // One caller's trouble must not take every agent's tools away.
    for (const event of ['uncaughtException', 'unhandledRejection']) {
      process.on(event, (error) => daemon.warn(`Unexpected error: ${error?.stack ?? error}`));
    }
    const status = daemon.status();
    const rows = [
      ['Gateway', `${status.url}/mcp (${WRITE_NOTES[options.write]})`],
      ['API', `${status.url}/v1`],
      ['Token', options.auth ? shortPath(join(status.home, 'token')) : 'not needed'],
    ];
    const banner = status.url
      ? `${done(`Toolyard is listening on ${status.url}`)}\n${indent(table(rows, { fit: false }))}`
      : done('Toolyard is running');
    console.log(cli.flags.json ? JSON.stringify(cli.succeed(status).envelope) : banner);

    cli.shutsItselfDown = true;
    if (cli.signal.aborted) void daemon.close();
    cli.signal.addEventListener('abort', () => daemon.close());
    await daemon.closed;
    return undefined;
  },
});

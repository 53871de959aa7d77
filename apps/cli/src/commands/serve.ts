import { join } from 'node:path';
import type { LogEntry } from '@toolyard/server';
import { schema as s } from '@toolyard/toolkit';
import { warn } from '../render/error.js';
import { shortPath } from '../render/paths.js';
import { done } from '../render/wording.js';
import { indent } from '../terminal/style.js';
import { table } from '../terminal/table.js';
import { defineCommand } from './command.js';
import { SERVE_OPTIONS } from './serve-options.js';
import { keepYoungHeapSmall } from './young-heap.js';

const IDLE_MS = 30 * 60_000;

/** A service manager starts the daemon again after any code but 0. */
const RESTART_EXIT_CODE = 75;

const WRITE_NOTES = {
  deny: 'write tools are hidden; --write allow offers them',
  ask: 'write tools are listed, and run only where a rule allows them',
  allow: 'write tools run unless a rule stops them',
};

export const serve = defineCommand({
  name: 'serve',
  description: 'Run the daemon: the HTTP API under /v1, and the gateway at /mcp.',
  input: s.object({
    ...SERVE_OPTIONS,
    managed: s.optional(s.boolean('Says that systemd or launchd runs it, as `toolyard unit` does.')),
    onDemand: s.optional(
      s.boolean('Open no port, and end when idle. It is how `mcp serve` starts the daemon.'),
    ),
  }),
  acts: true,
  async run(input, cli) {
    const { onDemand, corsOrigin, logFormat, ...options } = input;
    const { Daemon } = await import('@toolyard/server');
    const daemon = await Daemon.start({
      ...options,
      onDemand: onDemand ? { idleMs: IDLE_MS } : undefined,
      corsOrigins: corsOrigin,
      restartArgs: [JSON.stringify(input)],
      onLog:
        logFormat === 'json' ? (entry) => console.error(JSON.stringify(entry)) : printer(options.logLevel),
    });
    // One caller's trouble must not take every agent's tools away.
    for (const event of ['uncaughtException', 'unhandledRejection']) {
      process.on(event, (error) => daemon.log.write('error', `Unexpected error: ${error?.stack ?? error}`));
    }
    keepYoungHeapSmall();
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
    // A service manager sends the same signal for a restart as for a stop.
    const stop = () => daemon.close({ now: daemon.status().stopping, keepServices: options.managed });
    if (cli.signal.aborted) void stop();
    cli.signal.addEventListener('abort', stop);
    const { keepServices } = await daemon.closed;
    if (options.managed && keepServices && !cli.signal.aborted) process.exit(RESTART_EXIT_CODE);
    return undefined;
  },
});

/** Shows a person what went wrong, and the rest of the log only if they named a level. */
function printer(namedLevel: string | undefined): (entry: LogEntry) => void {
  return ({ time, level, message, ...fields }) => {
    const pairs = Object.entries(fields).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}=${JSON.stringify(value)}`,
    );
    const text = [message, ...pairs].join(' ');
    if (level === 'warn' || level === 'error') warn(text);
    else if (namedLevel) console.error(`${time} ${text}`);
  };
}

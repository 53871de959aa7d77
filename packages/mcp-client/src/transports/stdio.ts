import { streamTransport } from '@toolyard/jsonrpc';
import { baseEnvironment, describeExit, Log, SupervisorError, startProcess } from '@toolyard/supervisor';
import { McpError } from '../error.js';
import type { ClientOptions, StdioServer } from '../options.js';
import type { Link, Route } from './link.js';

const STDERR_LINES = 20;
const STDERR_LINE_LENGTH = 300;

/** The one way to a server that is a command. */
export function stdioRoute(options: StdioServer & ClientOptions): Route {
  return { transports: ['stdio'], open: () => openStdio(options) };
}

/** Starts a server in a process group of its own, and speaks over its pipes. */
async function openStdio(options: StdioServer & ClientOptions): Promise<Link> {
  const { command, args, cwd, stop, maxMessageBytes, baseEnv = baseEnvironment(), log = new Log() } = options;
  const env = { ...baseEnv, ...options.env };
  const child = await startProcess({ command, args, cwd, env, log, stop, stdout: 'pipe' }).catch((cause) => {
    if (!(cause instanceof SupervisorError)) throw cause;
    throw new McpError(cause.code, cause.message, { hint: cause.hint, cause });
  });
  let hasWarned = false;

  return {
    name: 'stdio',
    transport: streamTransport(child.stdout, child.stdin, { maxMessageBytes }),
    pid: child.pid,
    noise(text) {
      if (!hasWarned)
        log.add('warning', 'The server prints to stdout, which MCP reserves. Such lines are kept here.');
      hasWarned = true;
      log.add('stdout', text);
    },
    async close() {
      const exit = await child.stop();
      const lines = log.lines({ stream: 'stderr', limit: STDERR_LINES });
      const stderr = lines.map(({ text }) => text.slice(0, STDERR_LINE_LENGTH)).join('\n');
      return new McpError('server_exited', `the server ${describeExit(exit)}`, {
        hint: stderr ? 'What it printed last should say why.' : 'Run its command by hand to see why.',
        details: { exitCode: exit.code, signal: exit.signal, stderr },
      });
    },
  };
}

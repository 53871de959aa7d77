import { once } from 'node:events';
import type { Environment } from '../command/environment.js';
import { messageOf } from '../error.js';
import { listeningHost } from '../ports/ports.js';
import { describeExit } from '../process/exit.js';
import { startProcess } from '../process/start.js';
import { within } from '../wait.js';

/** A way to ask whether a program works. `command` is a line for the system's shell. */
export type Probe = { url: string } | { port: number } | { command: string };

/** Where a command runs, and how long an answer may take. */
export interface ProbeOptions {
  cwd?: string;
  env?: Environment;
  /** Default 5000. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** Tries once. It gives `undefined` if the check passes, and else the reason. It never rejects. */
export function probe(check: Probe, options: ProbeOptions = {}): Promise<string | undefined> {
  const attempt =
    'url' in check
      ? get(check.url, options)
      : 'port' in check
        ? connect(check.port)
        : run(check.command, options);
  return attempt.catch(messageOf);
}

async function connect(port: number): Promise<string | undefined> {
  return (await listeningHost(port)) ? undefined : `nothing listens on port ${port}`;
}

/** Any status below 400 passes. On this machine, a dev server's self-signed certificate is accepted. */
async function get(address: string, { timeoutMs = 5000, signal }: ProbeOptions): Promise<string | undefined> {
  const url = new URL(address);
  const isLocal = ['localhost', '127.0.0.1', '[::1]'].includes(url.hostname);
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));
  const hostname =
    url.hostname === 'localhost' ? await listeningHost(port) : url.hostname.replace(/^\[|\]$/g, '');
  if (!hostname) return `nothing listens on port ${port}`;

  const { request } = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  const headers = { host: url.host };
  const sent = request(url, { hostname, headers, agent: false, rejectUnauthorized: !isLocal, signal }).end();
  const timer = setTimeout(() => sent.destroy(new Error(`no answer in ${timeoutMs} ms`)), timeoutMs);
  try {
    const [{ statusCode }] = await once(sent, 'response');
    return statusCode < 400 ? undefined : `${url.pathname} answered ${statusCode}`;
  } finally {
    clearTimeout(timer);
    sent.on('error', () => {}).destroy();
  }
}

async function run(
  line: string,
  { timeoutMs = 5000, signal, ...where }: ProbeOptions,
): Promise<string | undefined> {
  const shell = process.platform === 'win32' ? ['cmd.exe', '/d', '/s', '/c'] : ['/bin/sh', '-c'];
  const [command = '', ...args] = [...shell, line];
  const child = await startProcess({ command, args, ...where, stop: { stdinGraceMs: 0, termGraceMs: 0 } });
  child.stdin.end();
  await within(timeoutMs, child.exited, signal);
  const exit = await child.stop();
  const said = child.log.lines({ limit: 1 })[0]?.text;
  return exit.code === 0 ? undefined : `its check ${describeExit(exit)}${said ? `: ${said}` : ''}`;
}

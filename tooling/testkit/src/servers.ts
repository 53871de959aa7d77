import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A server as a config file lists it. */
export interface Launch {
  command: string;
  args: string[];
}

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The server of `fixtures/server.js`, which documents its settings. */
export function fixtureServer(settings: Record<string, unknown> = {}, ...args: string[]): Launch {
  return {
    command: process.execPath,
    args: [here('../fixtures/server.js'), JSON.stringify(settings), ...args],
  };
}

/** One of the protocol's own reference servers. */
export function officialServer(name: 'everything' | 'filesystem' | 'memory', ...args: string[]): Launch {
  const script = here(`../node_modules/@modelcontextprotocol/server-${name}/dist/index.js`);
  return { command: process.execPath, args: [script, ...args] };
}

/** The process ids that fixture servers have added to their `pidFile`. */
export function readPids(pidFile: string): number[] {
  return existsSync(pidFile) ? readFileSync(pidFile, 'utf8').split('\n').filter(Boolean).map(Number) : [];
}

/** The first text of a tool's result. */
export function textOf(result: { content: { text: string }[] }): string | undefined {
  return result.content[0]?.text;
}

/** That text, parsed. */
export function jsonOf(result: { content: { text: string }[] }): unknown {
  return JSON.parse(textOf(result) ?? '');
}

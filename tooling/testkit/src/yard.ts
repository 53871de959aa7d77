import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { type Finished, finished, type RunOptions, run } from './processes.js';
import { type Files, scratchFolder, writeFiles } from './scratch.js';

/** The built `toolyard` command. */
export const BIN = fileURLToPath(new URL('../../../apps/cli/bin/toolyard.js', import.meta.url));

/** A running `toolyard serve`. */
export interface Served {
  url: string;
  token: string;
  child: ChildProcess;
  exited: Promise<Finished>;
}

/** A user with a scratch home and a project, who runs the built command. */
export class Yard {
  /** The user's own folder. Toolyard's home is `.toolyard` in it. */
  readonly userHome: string;
  readonly home: string;
  readonly project: string;
  readonly env: Record<string, string>;

  /** `servers` go into the home's `mcp.json`, and `files` into the project. */
  constructor(servers?: Record<string, object>, files: Files = {}) {
    const root = scratchFolder();
    this.userHome = join(root, 'user');
    this.home = join(this.userHome, '.toolyard');
    this.project = join(root, 'project');
    this.env = { PATH: process.env.PATH ?? '', HOME: this.userHome, BROWSER: 'true' };
    for (const folder of [this.userHome, this.project]) mkdirSync(folder);
    writeFiles(this.project, files);
    if (servers) this.setServers(servers);
    onTestFinished(async () => {
      if (existsSync(join(this.home, 'run', 'daemon.sock'))) await this.run(['stop']);
    });
  }

  setServers(servers: Record<string, object>): void {
    writeFiles(this.home, { 'mcp.json': { mcpServers: servers } });
  }

  run(args: string[], { cwd = this.project, env, input }: RunOptions = {}): Promise<Finished> {
    return run(process.execPath, [BIN, ...args], { cwd, env: { ...this.env, ...env }, input });
  }

  /** Runs a command with `--json`, and gives its envelope with the exit code. */
  async json([first = '', ...rest]: string[], options?: RunOptions) {
    const { code, stdout } = await this.run(['--json', first, ...rest], options);
    return { ...JSON.parse(stdout), code };
  }

  /** How an MCP client starts the command. */
  launch(...args: string[]): { command: string; args: string[]; cwd: string; env: Record<string, string> } {
    return { command: process.execPath, args: [BIN, ...args], cwd: this.project, env: this.env };
  }

  spawn(args: string[]): ChildProcess {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: this.project, env: this.env });
    const exited = new Promise((resolve) => child.once('exit', resolve));
    // It may write to the home on its way out, which is removed next.
    onTestFinished(async () => void (await Promise.all([exited, child.kill()])));
    return child;
  }

  /** Starts the daemon on a free port, until the test ends. */
  async serve(...flags: string[]): Promise<Served> {
    const child = this.spawn(['serve', '--port', '0', '--json', ...flags]);
    const exited = finished(child);
    onTestFinished(async () => void (await Promise.all([exited, child.kill()])));
    const [line] = await once(createInterface({ input: child.stdout ?? process.stdin }), 'line');
    const { data, error } = JSON.parse(line);
    if (error) throw new Error(error.message);
    return { url: data.url, token: readFileSync(join(this.home, 'token'), 'utf8').trim(), child, exited };
  }
}

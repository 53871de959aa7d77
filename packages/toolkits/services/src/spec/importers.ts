import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readJsonFile, readTextFile } from '@toolyard/agent-config';
import { isObject, ToolError } from '@toolyard/toolkit';
import type { SpecInput } from './fields.js';

/** A service that another tool's file describes. Unless asked for by name, only a `usual` one is imported. */
export interface Importable {
  name: string;
  input: SpecInput;
  isUsual: boolean;
}

const LOCKFILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };

export function readImportable(path: string): Importable[] {
  if (existsSync(path)) return path.endsWith('.json') ? fromPackage(path) : fromProcfile(path);
  throw new ToolError('invalid_arguments', `${path} does not exist.`, {
    hint: 'Name a Procfile or a package.json.',
  });
}

/** As Heroku does, `web` gets a PORT, `.env` is loaded, and `release` is no service. */
function fromProcfile(path: string): Importable[] {
  const cwd = dirname(path);
  const envFile = existsSync(join(cwd, '.env')) ? '.env' : undefined;
  return (readTextFile(path) ?? '').split(/\r\n|\r|\n/).flatMap((line, at) => {
    if (/^\s*(#|$)/.test(line)) return [];
    const [, name, cmd] = /^\s*(\w[\w-]{0,63})\s*:\s*(\S.*?)\s*$/.exec(line) ?? [];
    if (!name || !cmd) {
      throw new ToolError('invalid_config', `${path}:${at + 1}: this is not "<name>: <command>"`, {
        hint: 'Correct the line, or begin it with #.',
      });
    }
    const port = name === 'web' || usesPort(cmd) ? 'auto' : undefined;
    return { name, input: { cmd, cwd, port, envFile }, isUsual: name !== 'release' };
  });
}

function fromPackage(path: string): Importable[] {
  const cwd = dirname(path);
  const { scripts, packageManager } = readJsonFile(path)?.value ?? {};
  const named = /^(npm|pnpm|yarn|bun)@/.exec(String(packageManager))?.[1];
  const manager =
    named ?? Object.entries(LOCKFILES).find(([file]) => existsSync(join(cwd, file)))?.[1] ?? 'npm';
  const entries = Object.entries(isObject(scripts) ? scripts : {}).filter(([script]) =>
    /^\w[\w:.-]{0,63}$/.test(script),
  );
  // These tend to run one another, so only the first kind that exists is taken.
  const usual = [/^dev$/, /^start$/, /^serve$/, /^dev:/].find((kind) =>
    entries.some(([script]) => kind.test(script)),
  );
  return entries.map(([script, line]) => ({
    name: script.replace(/[:.]/g, '-'),
    input: { cmd: `${manager} run ${script}`, cwd, port: usesPort(String(line)) ? 'auto' : undefined },
    isUsual: usual?.test(script) ?? false,
  }));
}

function usesPort(line: string): boolean {
  return /\$\{?PORT\b/.test(line);
}

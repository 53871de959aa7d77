import { win32 } from 'node:path';
import { invalidOption } from '../options.js';
import type { Environment } from './environment.js';

const CMD_SYNTAX = /[()[\]%!^"`<>&|;, *?=]/g;

/** Reads a variable as Windows does, whatever the case of its name. */
export function windowsVariable(env: Environment, name: string): string | undefined {
  return Object.entries(env).findLast(
    ([key, value]) => key.toUpperCase() === name && value !== undefined,
  )?.[1];
}

/** The folders on a Windows PATH. */
export function windowsFolders(env: Environment): string[] {
  return (windowsVariable(env, 'PATH') ?? '').replaceAll('"', '').split(';').filter(Boolean);
}

/** The file names that `name` can stand for. A bare `npx` is left out: it is the `sh` script beside `npx.cmd`. */
export function windowsNames(name: string, env: Environment): string[] {
  const extensions = (windowsVariable(env, 'PATHEXT') ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';');
  const runnable = /\.(com|exe|bat|cmd)$/i;
  return [name, ...extensions.map((extension) => name + extension)].filter((file) => runnable.test(file));
}

/** The full path of a program that comes with Windows, so that one in the working folder cannot pose as it. */
export function systemProgram(name: string, env: Environment = process.env): string {
  return win32.join(windowsVariable(env, 'SYSTEMROOT') ?? 'C:\\Windows', 'System32', name);
}

/** Whether only `cmd.exe` can run the file. */
export function isBatchFile(file: string): boolean {
  return /\.(bat|cmd)$/i.test(file);
}

/** The arguments with which `cmd.exe` runs a batch file and reads nothing in `args` as its own syntax. */
export function batchArguments(file: string, args: readonly string[]): string[] {
  if (args.some((argument) => /[\r\n]/.test(argument))) {
    throw invalidOption('args', 'free of line breaks for a .cmd or .bat file', 'an argument that has one');
  }
  // A launcher passes its arguments on with `%*`, where cmd.exe parses them a second time. They are still in
  // quotes then, and writing an inner quote as "" keeps them so.
  const line = [file, ...args.map(quote)].map((word) => word.replace(CMD_SYNTAX, '^$&')).join(' ');
  return ['/d', '/v:off', '/s', '/c', `"${line}"`];
}

/** Backslashes are special only before a quote, including the closing one. */
function quote(argument: string): string {
  const doubled = argument.replace(/\\+/g, (run, index: number) =>
    (argument[index + run.length] ?? '"') === '"' ? run + run : run,
  );
  return `"${doubled.replaceAll('"', '""')}"`;
}

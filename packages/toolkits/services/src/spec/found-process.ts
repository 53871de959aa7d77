import { existsSync } from 'node:fs';
import { environmentOf, type Listener } from '@toolyard/supervisor';
import { shellWord, ToolError } from '@toolyard/toolkit';
import type { Scope } from '../host.js';
import type { SpecInput } from './fields.js';

/** Variables that differ from one shell to the next, and mean nothing to a program. */
const INCIDENTAL = /^(_|PWD|OLDPWD|SHLVL|PORT|TERM.*|TMUX.*|SSH_.*|WINDOWID|npm_.*)$/;

/** How to start a running process again: its command line, and the variables in which it differs from `base`. */
export function describeProcess(
  { pid, port, argv }: Listener & { pid: number },
  cmd: string | undefined,
  base: Scope['env'],
): SpecInput {
  const [program = ''] = argv;
  // Many servers overwrite their command line with a title.
  if (cmd === undefined && (program === '' || (/\s/.test(program) && !existsSync(program)))) {
    throw new ToolError('invalid_arguments', `Process ${pid} does not show how it was started.`, {
      hint: 'Give its command line with --cmd.',
    });
  }
  const own = Object.entries(environmentOf(pid) ?? {}).filter(
    ([name, value]) => base[name] !== value && !INCIDENTAL.test(name),
  );
  const env = Object.fromEntries(own.map(([name, value]) => [name, value.replaceAll('${', () => '$${')]));
  return { cmd: cmd ?? argv.map(shellWord).join(' '), port, env };
}

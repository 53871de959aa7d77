import { resolve } from 'node:path';
import { SupervisorError } from '../error.js';
import { couldNotStart, type Failure } from './failures.js';
import { type Found, findProgram, inspect, isPath, type Surroundings } from './find.js';
import { checkInterpreter } from './shebang.js';
import { splitCommand } from './split.js';

/** A command that is ready to run. */
export interface ResolvedCommand {
  /** The program as the caller named it. */
  name: string;
  /** Its full path. */
  file: string;
  /** The words that followed it in the command. */
  args: string[];
}

/** Takes `command` whole if it names a file, and otherwise as a command line. Throws if it cannot run. */
export function resolveCommand(command: string, surroundings: Surroundings): ResolvedCommand {
  const whole = findProgram(command, surroundings);
  const [name, ...args] = whole ? [command] : splitCommand(command);
  if (!name) {
    throw new SupervisorError('invalid_command', 'the command is empty', { hint: 'Name a program to run.' });
  }

  const { cwd } = surroundings;
  checkWorkingFolder(name, cwd);

  const found = name === command ? whole : findProgram(name, surroundings);
  if (!found) throw couldNotStart(name, notFound(name, cwd));
  if (found.kind !== 'executable') throw couldNotStart(name, notExecutable(found));

  const failure = process.platform === 'win32' ? undefined : checkInterpreter(found.path, surroundings);
  if (failure) throw couldNotStart(name, failure);
  return { name, file: found.path, args };
}

export function checkWorkingFolder(name: string, cwd: string): void {
  if (inspect(cwd)?.kind === 'folder') return;
  const reason = `its working folder ${cwd} ${inspect(cwd) ? 'is a file' : 'does not exist'}`;
  throw couldNotStart(name, { code: 'cwd_not_found', reason, hint: 'Create the folder, or correct "cwd".' });
}

function notFound(name: string, cwd: string): Failure {
  const code = 'command_not_found';
  const path = resolve(cwd, name);
  if (isPath(name)) {
    const hint =
      'Check the path. A relative one starts at the working folder; one with spaces may need quotes.';
    return { code, reason: `${path} does not exist`, hint };
  }
  const hint =
    inspect(path)?.kind === 'executable'
      ? `Write "./${name}" for the one in the working folder.`
      : 'Install it, or give its full path.';
  return { code, reason: 'not found on PATH', hint };
}

function notExecutable({ kind, path }: Found): Failure {
  const code = 'not_executable';
  return kind === 'folder'
    ? { code, reason: `${path} is a folder`, hint: 'Give the path of the program inside it.' }
    : {
        code,
        reason: `${path} is not executable`,
        hint: 'Run `chmod +x` on it, or put its interpreter first.',
      };
}

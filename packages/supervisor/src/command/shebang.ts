import { closeSync, openSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Failure } from './failures.js';
import { findProgram, inspect, type Surroundings } from './find.js';

/**
 * Finds out whether a script's `#!` line names a missing interpreter. Left to the system, that shows as
 * "no such file" for a script that plainly exists, or as a bare exit code 127.
 */
export function checkInterpreter(script: string, surroundings: Surroundings): Failure | undefined {
  const [, program, argument = ''] = /^#![ \t]*([^ \t\n]+)[ \t]*([^\n]*)\n/.exec(readHead(script)) ?? [];
  if (!program) return undefined;
  if (!inspect(resolve(surroundings.cwd, program))) return missing(program, 'does not exist');

  // With options or assignments, only `env` itself knows what it will run.
  const isPlainLookup = program.endsWith('/env') && /^\w[\w.+-]*\r?$/.test(argument);
  return isPlainLookup && !findProgram(argument, surroundings)
    ? missing(argument, 'is not on PATH')
    : undefined;
}

function missing(interpreter: string, problem: string): Failure {
  return {
    code: 'interpreter_not_found',
    reason: `its interpreter ${JSON.stringify(interpreter)} ${problem}`,
    hint: interpreter.endsWith('\r')
      ? 'The script has Windows line ends. Convert them to LF.'
      : 'Install it, or correct the first line of the script.',
  };
}

function readHead(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const head = Buffer.alloc(256);
    return head.toString('utf8', 0, readSync(descriptor, head));
  } catch {
    // A program may be executable without being readable.
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

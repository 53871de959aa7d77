import { stripVTControlCharacters } from 'node:util';
import { checkOption } from '../error.js';
import { dropFinalNewline } from '../files/read-text.js';
import { looksSecret } from '../redaction/looks-secret.js';
import { Redactor } from '../redaction/redactor.js';
import { checkSecretName } from '../secret.js';
import type { Source } from '../source.js';
import { type Output, runCommand } from './run-command.js';

const MAX_TIMER_MS = 2 ** 31 - 1;
const MAX_REASON_LENGTH = 300;

/** The settings of {@link commandSource}. */
export interface CommandSourceOptions {
  /** The program and its arguments, in which `{name}` stands for the secret's name. No shell is used. */
  command: readonly string[];
  /** 60 seconds by default, which leaves time to answer an unlock prompt. */
  timeoutMs?: number;
  /** How long a value that was found is reused. By default every lookup runs the command. */
  cacheMs?: number;
  /** The command's whole environment; this process's by default. */
  env?: NodeJS.ProcessEnv;
  /** Is told of each run, and never of its output. */
  onRun?: (argv: readonly string[], exitCode: number | null) => void;
}

/** Asks a program such as `op read`. If it exits non-zero or prints nothing, it does not have the secret. */
export function commandSource(options: CommandSourceOptions): Source {
  const { command, timeoutMs = 60_000, cacheMs = 0, env = process.env } = options;
  checkOption(Array.isArray(command) && command.every(isArgument), 'command', 'an array of strings');
  const [program = '', ...template] = command;
  // Without the name, the command would give one and the same secret for every unset variable.
  const takesName = template.some((argument) => argument.includes('{name}'));
  checkOption(program !== '' && takesName, 'command', 'a program and arguments, one of them with {name}');
  checkOption(timeoutMs > 0 && timeoutMs <= MAX_TIMER_MS, 'timeoutMs', `between 1 and ${MAX_TIMER_MS}`);
  checkOption(cacheMs >= 0, 'cacheMs', 'zero or more');

  const running = new Map<string, Promise<string | undefined>>();
  const cache = new Map<string, { value: string; expires: number }>();
  const reasons = new Map<string, string>();

  async function ask(name: string): Promise<string | undefined> {
    const args = template.map((argument) => argument.replaceAll('{name}', name));
    const output = await runCommand(program, args, { env, timeoutMs });
    options.onRun?.([program, ...args], output.exitCode);
    const value = dropFinalNewline(output.stdout);
    if (output.exitCode !== 0 || value === '') {
      reasons.set(name, reasonFor(output, env));
      return undefined;
    }
    reasons.delete(name);
    if (cacheMs > 0) cache.set(name, { value, expires: Date.now() + cacheMs });
    return value;
  }

  return {
    name: program,
    whyMissing: (name) => reasons.get(name),
    async get(name) {
      checkSecretName(name);
      const cached = cache.get(name);
      if (cached && Date.now() < cached.expires) return cached.value;
      cache.delete(name);
      // Lookups at the same moment share one run, and so one unlock prompt.
      const answer = running.get(name) ?? ask(name).finally(() => running.delete(name));
      running.set(name, answer);
      return answer;
    },
  };
}

const isArgument = (value: unknown) => typeof value === 'string' && !value.includes('\0');

// A failing program may repeat the value that it printed, or the token that it was given.
function reasonFor({ exitCode, stdout, stderr }: Output, env: NodeJS.ProcessEnv): string {
  const redactor = new Redactor();
  redactor.add(stdout);
  for (const [name, value] of Object.entries(env)) if (value && looksSecret(name)) redactor.add(value);
  const lines = stripVTControlCharacters(stderr)
    .trim()
    .split(/[\r\n]/);
  const lastLine = redactor.redact(lines.at(-1) ?? '').trim();
  // A line that is cut short could end in half a secret, which no redactor would then recognise.
  if (lastLine !== '' && lastLine.length <= MAX_REASON_LENGTH) return lastLine;
  return exitCode === 0 ? 'printed nothing' : `exited with code ${exitCode}`;
}

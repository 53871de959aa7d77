import { usageError } from './usage.js';

/** The flags that every command has. They win over a tool's arguments of the same name. */
export interface FixedFlags {
  json: boolean;
  force: boolean;
  dryRun: boolean;
  help: boolean;
  stdin: boolean;
  callTimeout: number | undefined;
  /** The values of `--arg`. */
  args: string[];
}

const SWITCHES = new Map<string, 'json' | 'force' | 'dryRun' | 'help' | 'stdin'>([
  ['--json', 'json'],
  ['--force', 'force'],
  ['--dry-run', 'dryRun'],
  ['--stdin', 'stdin'],
  ['--help', 'help'],
  ['-h', 'help'],
]);

export const FIXED_FLAG_NAMES = ['json', 'force', 'dry-run', 'help', 'stdin', 'call-timeout', 'arg'];

/** Takes the fixed flags out from wherever they stand before `--`. */
export function takeFixedFlags(argv: readonly string[]): { flags: FixedFlags; words: string[] } {
  const flags: FixedFlags = {
    json: false,
    force: false,
    dryRun: false,
    help: false,
    stdin: false,
    callTimeout: undefined,
    args: [],
  };
  const words: string[] = [];
  const rest = [...argv];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [name = '', inline] = word.split(/=(.*)/s);
    const key = SWITCHES.get(name);
    if (word === '--') words.push(word, ...rest.splice(0));
    else if (key) {
      if (inline !== undefined && inline !== 'true' && inline !== 'false') {
        throw usageError(
          `${name} takes no value.`,
          `For a tool's argument of that name, use --arg ${name.slice(2)}=….`,
        );
      }
      // `--force false` must never be read as `--force`.
      flags[key] = (inline ?? (rest[0] === 'false' || rest[0] === 'true' ? rest.shift() : 'true')) === 'true';
    } else if (name === '--arg' || name === '--call-timeout') {
      const value = inline ?? rest.shift();
      if (value === undefined) throw usageError(`${name} needs a value.`);
      if (name === '--arg') flags.args.push(value);
      else flags.callTimeout = readDuration(value);
    } else words.push(word);
  }
  return { flags, words };
}

function readDuration(text: string): number {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?)(ms|s|m)?$/.exec(text) ?? [];
  const ms = Math.round(Number(amount) * (unit === 'm' ? 60_000 : unit === 's' ? 1000 : 1));
  if (!(ms > 0))
    throw usageError(
      `--call-timeout cannot be "${text}".`,
      'Give milliseconds, or a time such as 30s or 10m.',
    );
  return ms;
}

import { type Infer, type JsonSchema, propertiesOf } from '@toolyard/toolkit';
import { checkInput } from '../args/check.js';
import { parseArguments } from '../args/parse.js';
import type { Cli, Outcome } from '../cli.js';
import { renderHelp } from '../render/help.js';

/** Runs on the words that follow its name. It gives nothing if it has printed all that it had to. */
export type Command = (cli: Cli, words: string[]) => Promise<Outcome | undefined>;

interface Declaration<Input extends JsonSchema> {
  name: string;
  description: string;
  input: Input;
  positionals?: readonly string[];
  /** Whether it changes anything, and so must not run under `--dry-run`. */
  acts?: boolean;
  run(input: Infer<Input>, cli: Cli): Promise<Outcome | undefined>;
}

/** A command of the CLI's own. Like a tool's, its options and help come from a schema. */
export function defineCommand<const Input extends JsonSchema>({
  name,
  description,
  input: inputSchema,
  positionals = [],
  acts,
  run,
}: Declaration<Input>): Command {
  const signature = { inputSchema, positionals };
  return async (cli, words) => {
    cli.subject = name;
    if (cli.flags.help) return help(cli, renderHelp(name, description, signature));
    const defaults = [...propertiesOf(inputSchema, inputSchema)].flatMap(([key, one]) =>
      'default' in one ? [[key, one.default]] : [],
    );
    const input = { ...Object.fromEntries(defaults), ...parseArguments(signature, words, cli.flags.args) };
    checkInput(input, inputSchema);
    if (acts && cli.flags.dryRun)
      return cli.succeed(null, () => `Would run "toolyard ${name}"; its options are valid.`);
    // It has just been checked against the schema.
    return run(input as Infer<Input>, cli);
  };
}

export function help(cli: Cli, text: string): Outcome {
  return cli.succeed({ help: text }, () => text);
}

import { parseJson } from '@toolyard/jsonrpc';
import { coerce, isObject, type JsonSchema, propertiesOf, typesOf } from '@toolyard/toolkit';
import { FIXED_FLAG_NAMES } from './fixed-flags.js';
import { didYouMean, usageError } from './usage.js';

/** What a command line is read against. */
export interface Signature {
  inputSchema: JsonSchema;
  positionals?: readonly string[] | undefined;
}

type Texts = Map<string, (string | true)[]>;

/** The flag for a property: `timeoutMs` and `timeout_ms` are both `timeout-ms`. */
export function flagName(property: string): string {
  return property
    .replace(/([a-z0-9])([A-Z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
}

/** The properties that are taken by position: those declared, else the one that is required. */
export function positionalsOf({ inputSchema, positionals }: Signature): readonly string[] {
  const { required } = inputSchema;
  return positionals ?? (Array.isArray(required) && required.length > 0 ? [String(required[0])] : []);
}

/**
 * Reads words and `--arg` pairs into arguments, typed by the schema. A first word that is a JSON object gives
 * arguments too; flags win over it.
 */
export function parseArguments(
  signature: Signature,
  words: readonly string[],
  pairs: readonly string[] = [],
): Record<string, unknown> {
  const root = signature.inputSchema;
  const properties = propertiesOf(root, root);
  const texts: Texts = new Map();
  const bag = signature.positionals?.find((name) => typesOf(properties.get(name), root).has('object'));
  const loose = readFlags(
    [...words],
    properties,
    bag ? { ...root, additionalProperties: true } : root,
    texts,
  );
  const json = loose[0]?.trimStart().startsWith('{') ? parseJsonArguments(loose.shift() ?? '') : {};
  const positionals = positionalsOf(signature).filter(
    (name) => !texts.has(name) && !Object.hasOwn(json, name),
  );

  for (const [at, word] of loose.entries()) {
    const last = positionals.at(-1);
    const lastTypes = typesOf(properties.get(last ?? ''), root);
    const name = positionals[at] ?? (lastTypes.has('array') || lastTypes.has('object') ? last : undefined);
    if (name === undefined)
      throw usageError(
        `There is one argument too many, at position ${at + 1}.`,
        'Quote a value that has spaces, or see --help.',
      );
    // A word for a list is one item, even if it looks like a list.
    const isItem = signature.positionals && typesOf(properties.get(name), root).has('array');
    add(texts, name, isItem ? JSON.stringify([word]) : word);
  }
  for (const pair of pairs) {
    const [key = '', value] = pair.split(/=(.*)/s);
    // Other tools' `mcp add` takes the server's own arguments this way.
    if (signature.positionals?.includes('args') && (value === undefined || !properties.has(key)))
      add(texts, 'args', JSON.stringify([pair]));
    else if (key && value !== undefined) add(texts, key, value);
    else throw usageError('--arg takes key=value.');
  }
  if (bag) gatherInto(bag, texts, properties);
  const typed = [...texts].map(([name, values]) => [
    name,
    coerce(values, properties.get(name) ?? root.additionalProperties, root),
  ]);
  // In place, since the digits of its large integers stay with the object.
  return Object.assign(json, Object.fromEntries(typed));
}

export function parseJsonArguments(text: string): Record<string, unknown> {
  let position = '';
  try {
    const value: unknown = parseJson(text.trim() || '{}');
    if (isObject(value)) return value;
  } catch (error) {
    // Only the place is taken from the parser's message, which quotes the text.
    position = /at position \d+/.exec(String(error))?.[0] ?? '';
  }
  throw usageError(
    `The arguments are not a JSON object${position && `: there is an error ${position}`}.`,
    `Write them as '{"key": "value"}', or use --key value.`,
  );
}

/** A command that takes `key=value` words, such as a prompt's arguments, takes them as flags too. */
function gatherInto(bag: string, texts: Texts, properties: Map<string, JsonSchema>): void {
  for (const [name, values] of [...texts].filter(([key]) => !properties.has(key))) {
    texts.delete(name);
    for (const value of values) add(texts, bag, `${name}=${value}`);
  }
}

/** Moves the flags into `texts`, and gives the other words. */
function readFlags(
  words: string[],
  properties: Map<string, JsonSchema>,
  root: JsonSchema,
  texts: Texts,
): string[] {
  const loose: string[] = [];
  const find = (flag: string) => {
    const spelled = (name: string) => [...properties.keys()].find((property) => flagName(property) === name);
    return properties.has(flag) ? flag : (spelled(flagName(flag)) ?? spelled(`${flag}s`));
  };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === '--') loose.push(...words.splice(0));
    else if (/^-[a-z]+$/i.test(word))
      throw usageError(
        `There is no option ${word}.`,
        "Options begin with --. A server's own arguments go after a lone --.",
      );
    else if (!word.startsWith('--')) loose.push(word);
    else {
      const [flag = '', inline] = word.slice(2).split(/=(.*)/s);
      const negated = !find(flag) && flag.startsWith('no-') ? find(flag.slice(3)) : undefined;
      const name = negated ?? find(flag) ?? unknownFlag(flag, properties, root);
      const types = typesOf(properties.get(name), root);
      add(texts, name, negated ? 'false' : (inline ?? takeValue(words, flag, types, find)));
    }
  }
  return loose;
}

function takeValue(
  words: string[],
  flag: string,
  types: Set<string>,
  find: (flag: string) => string | undefined,
): string | true {
  const [next] = words;
  const isSwitch = types.has('boolean') && !types.has('string') && !types.has('array');
  const isFlag =
    next === '--' ||
    (next?.startsWith('--') && (types.size === 0 || find(next.slice(2).split('=')[0] ?? '')));
  if (isSwitch ? /^(true|false|yes|no|0|1)$/i.test(next ?? '') : next !== undefined && !isFlag)
    return words.shift() ?? '';
  if (types.has('boolean') || types.size === 0) return true;
  throw usageError(`--${flag} needs a value.`, `For one that begins with dashes, write --${flag}=value.`);
}

/** A schema that allows other properties gets them, unless the flag looks like a slip for one that it names. */
function unknownFlag(flag: string, properties: Map<string, JsonSchema>, root: JsonSchema): string {
  const isOpen = root.additionalProperties !== false;
  // Of the fixed flags, a slip for --dry-run is the one that would do harm if it were passed on.
  const known = [...[...properties.keys()].map(flagName), ...(isOpen ? ['dry-run'] : FIXED_FLAG_NAMES)];
  const suggestion = didYouMean(flag, known, '--');
  if (isOpen && !suggestion) return flag;
  throw usageError(
    `There is no option --${flag}.`,
    isOpen ? `${suggestion} To send it anyway, use --arg ${flag}=….` : suggestion,
  );
}

function add(texts: Texts, name: string, text: string | true): void {
  texts.set(name, [...(texts.get(name) ?? []), text]);
}

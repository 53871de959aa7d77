import type { Elicitation, ElicitationResult } from '@toolyard/mcp-protocol';
import { coerce, type JsonSchema } from '@toolyard/toolkit';
import { openInBrowser } from './browser.js';
import { confirm, prompt } from './prompt.js';
import { oneLine, painter, plain } from './style.js';

const FORMATS = new Map<unknown, [RegExp, string]>([
  ['email', [/^[^\s@]+@[^\s@]+$/, 'an email address']],
  ['uri', [/^[a-z][\w+.-]*:\S+$/i, 'a URL']],
  ['date', [/^\d{4}-\d\d-\d\d$/, 'a date such as 2026-01-31']],
  ['date-time', [/^\d{4}-\d\d-\d\dT\d\d:\d\d/, 'a time such as 2026-01-31T09:00:00Z']],
]);

/** Puts a server's question to the user, naming the tool that it comes from. */
export async function elicit(
  tool: string,
  request: Elicitation,
  signal: AbortSignal,
): Promise<ElicitationResult> {
  const paint = painter(process.stderr);
  console.error(`${paint('cyan', '?')} ${oneLine(tool)} asks: ${paint('bold', plain(request.message))}`);
  if (request.mode === 'url') {
    console.error(`  ${oneLine(request.url)}`);
    if (!(await confirm('  Open this address?', signal))) return { action: 'decline' };
    openInBrowser(request.url ?? '');
    return { action: 'accept' };
  }

  const { properties = {}, required = [] } = request.requestedSchema ?? {};
  const content = new Map<string, unknown>();
  for (const [name, field] of Object.entries(properties)) {
    const answer = await askField(name, Object(field), required.includes(name), signal);
    if (!answer) return { action: 'cancel' };
    if (answer.value !== undefined) content.set(name, answer.value);
  }
  const reply = await prompt('  Send? [Y/n] ', { signal });
  if (reply === undefined) return { action: 'cancel' };
  return /^n/i.test(reply.trim())
    ? { action: 'decline' }
    : { action: 'accept', content: Object.fromEntries(content) };
}

async function askField(
  name: string,
  field: JsonSchema,
  isRequired: boolean,
  signal: AbortSignal,
): Promise<{ value: unknown } | undefined> {
  const paint = painter(process.stderr);
  const choices = choicesOf(field.type === 'array' ? Object(field.items) : field);
  if (field.description) console.error(paint('dim', `  ${oneLine(field.description)}`));
  for (const [at, { title }] of choices.entries()) console.error(`    ${at + 1}. ${oneLine(title)}`);
  const notes = [
    field.type === 'boolean' && 'y/n',
    field.type === 'array' && 'several, with commas',
    field.default === undefined ? !isRequired && 'optional' : `default ${oneLine(field.default)}`,
  ].filter(Boolean);
  const question = `  ${oneLine(field.title ?? name)}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}: `;

  for (;;) {
    const text = (await prompt(question, { signal }))?.trim();
    if (text === undefined) return undefined;
    if (text === '' && (field.default !== undefined || !isRequired)) return { value: field.default };
    const value = read(text, field, choices);
    const expected = text === '' ? 'a value' : unmet(value, field, choices);
    if (!expected) return { value };
    console.error(paint('yellow', `  Give ${oneLine(expected)}.`));
  }
}

type Choice = { value: unknown; title: unknown };

function choicesOf({ enum: values, enumNames, oneOf, anyOf }: JsonSchema): Choice[] {
  if (Array.isArray(values))
    return values.map((value, at) => ({ value, title: Object(enumNames)[at] ?? value }));
  const branches = oneOf ?? anyOf;
  return Array.isArray(branches)
    ? branches.map((one) => ({ value: one?.const, title: one?.title ?? one?.const }))
    : [];
}

function read(text: string, field: JsonSchema, choices: Choice[]): unknown {
  const pick = (word: string) =>
    (choices.find(({ value, title }) => value === word || title === word) ?? choices[Number(word) - 1])
      ?.value ?? word;
  if (field.type === 'array') return text.split(',').map((word) => pick(word.trim()));
  if (choices.length > 0) return pick(text);
  return coerce(
    [field.type === 'boolean' ? text.replace(/^y$/i, 'yes').replace(/^n$/i, 'no') : text],
    field,
    field,
  );
}

/** What the field expects, if `value` is not that. */
function unmet(value: unknown, field: JsonSchema, choices: Choice[]): string | undefined {
  if (choices.length > 0 && ![value].flat().every((one) => choices.some((choice) => choice.value === one))) {
    return `a number from 1 to ${choices.length}`;
  }
  if (field.type === 'boolean') return typeof value === 'boolean' ? undefined : 'y or n';
  if (field.type === 'integer' && !Number.isInteger(value)) return 'a whole number';
  if (field.type === 'number' && typeof value !== 'number') return 'a number';
  const [size, least, most, unit] = Array.isArray(value)
    ? [value.length, field.minItems, field.maxItems, ' choices']
    : typeof value === 'string'
      ? [[...value].length, field.minLength, field.maxLength, ' characters']
      : [Number(value), field.minimum, field.maximum, ''];
  if (typeof least === 'number' && size < least) return `at least ${least}${unit}`;
  if (typeof most === 'number' && size > most) return `at most ${most}${unit}`;
  const [pattern, description] = FORMATS.get(field.format) ?? [];
  return pattern?.test(String(value)) === false ? description : undefined;
}

import { FORMS, IDENTIFIER } from './forms.js';

/** A placeholder, with the `text` that it was written as. */
export type Placeholder = { text: string; name: string } & (
  | { kind: 'builtin' | 'bare' }
  | { kind: 'variable' | 'secret'; fallback?: Part[] }
  | { kind: 'file'; path: Part[] }
);

/** Literal text or a placeholder. */
export type Part = string | Placeholder;

// Whatever is nested deeper stays text, so that no input can overflow the stack.
const MAX_DEPTH = 32;

const BARE = `\\$(${IDENTIFIER})|%(${IDENTIFIER})%`;
const WHOLE_BARE = new RegExp(`^(?:${BARE})$`);
const START = /\$?\$?\{/g;
const START_OR_BARE = new RegExp(`${START.source}|${BARE}`, 'g');

/** Whether `expand` could change this text: it has a placeholder or an escape, or is a whole `$VAR` or `%VAR%`. */
export function hasPlaceholder(text: string): boolean {
  const parts = parse(text);
  return parts.some((part) => typeof part !== 'string') || parts.join('') !== text;
}

/** Splits text into literal parts and placeholders, in linear time. */
export function parse(text: string, { bare = false } = {}): Part[] {
  const [whole, dollarName, percentName] = WHOLE_BARE.exec(text) ?? [];
  if (whole) return [{ kind: 'bare', text, name: dollarName ?? percentName ?? '' }];
  return parseNested(text, bare ? START_OR_BARE : START, 0);
}

function parseNested(text: string, starts: RegExp, depth: number): Part[] {
  if (depth > MAX_DEPTH) return [text];
  const closers = matchBraces(text);
  const parts: Part[] = [];
  let done = 0;
  for (const { 0: opening, 1: dollarName, 2: percentName, index } of text.matchAll(starts)) {
    if (index < done) continue;
    const isEscaped = opening === '$${';
    const start = isEscaped ? index + 1 : index;
    const name = dollarName ?? percentName;
    const closer = closers.get(index + opening.length - 1);

    let found: Placeholder | undefined;
    if (name) found = { kind: 'bare', text: opening, name };
    else if (closer) {
      found = recognise(text.slice(start, closer + 1), (inner) => parseNested(inner, starts, depth + 1));
    }
    if (!found) continue;

    parts.push(text.slice(done, index), isEscaped ? found.text : found);
    done = start + found.text.length;
  }
  return [...parts, text.slice(done)];
}

function recognise(text: string, parseInner: (inner: string) => Part[]): Placeholder | undefined {
  for (const { kind, head } of FORMS) {
    head.lastIndex = 0;
    const match = head.exec(text);
    if (!match) continue;
    const { name = '', hasDefault } = match.groups ?? {};
    const inner = text.slice(match[0].length, -1);
    if (kind === 'builtin') return { kind, text, name };
    if (kind === 'file') return { kind, text, name: inner, path: parseInner(inner) };
    return { kind, text, name, fallback: hasDefault ? parseInner(inner) : undefined };
  }
  return undefined;
}

/** Where each opening brace closes. Searching from each one would be quadratic when none of them does. */
function matchBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    const opener = brace === '}' ? open.pop() : undefined;
    if (brace === '{') open.push(index);
    if (opener !== undefined) closers.set(opener, index);
  }
  return closers;
}

/** No integer with fewer digits is unsafe. */
const DIGITS = 16;
const TOKEN = /"|-?\d[\d.eE+-]*/g;
/** Stands before an integer's digits while they travel as a string. Nobody who sends us text can know it. */
const MARK = `${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}:`;
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');

/** For each object or array that holds such integers, their digits by key. */
const spellings = new WeakMap<object, Map<string, string>>();
let writing: { hasMarks: boolean } | undefined;

/**
 * `JSON.parse`, which remembers the digits of integers that a number cannot hold, such as 64-bit ids. They read
 * as the nearest number, and `stringifyJson` writes them as they came for as long as they stay where they are.
 */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  const marked = hasLongNumber(text) ? markUnsafe(text) : text;
  return marked === text ? value : JSON.parse(marked, revive);
}

/** `JSON.stringify`, with the digits that `parseJson` remembered. */
export function stringifyJson(value: unknown, indent?: number): string {
  const [outer, own] = [writing, { hasMarks: false }];
  writing = own;
  try {
    const text = JSON.stringify(value, undefined, indent);
    return own.hasMarks ? text.replace(MARKED, '$1') : text;
  } finally {
    writing = outer;
  }
}

/** A run of that many digits covers one of every 16th character, so a large text need not be read whole. */
function hasLongNumber(text: string): boolean {
  const isDigit = (at: number) => text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) <= 0x39;
  for (let at = DIGITS - 1; at < text.length; at += DIGITS) {
    if (!isDigit(at)) continue;
    let [start, end] = [at, at + 1];
    while (start > 0 && end - start < DIGITS && isDigit(start - 1)) start--;
    while (end < text.length && end - start < DIGITS && isDigit(end)) end++;
    if (end - start === DIGITS) return true;
  }
  return false;
}

/** The text must be JSON. */
function markUnsafe(text: string): string {
  let [marked, copied] = ['', 0];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    if (token === '"') TOKEN.lastIndex = endOfString(text, match.index);
    else if (/^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))) {
      marked += `${text.slice(copied, match.index)}"${MARK}${token}"`;
      copied = TOKEN.lastIndex;
    }
  }
  return copied === 0 ? text : marked + text.slice(copied);
}

function endOfString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); ; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - backslashes - 1] === '\\') backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
}

function revive(this: object, key: string, value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
  const digits = value.slice(MARK.length);
  spellings.set(this, (spellings.get(this) ?? new Map()).set(key, digits));
  if (!Object.hasOwn(this, 'toJSON'))
    Object.defineProperty(this, 'toJSON', { value: respell, writable: true, configurable: true });
  return Number(digits);
}

function respell(this: object): object {
  if (!writing) return this;
  const copy = Array.isArray(this) ? [...this] : { ...this };
  for (const [key, digits] of spellings.get(this) ?? []) {
    if (Reflect.get(this, key) === Number(digits)) Reflect.set(copy, key, MARK + digits);
  }
  writing.hasMarks = true;
  return copy;
}

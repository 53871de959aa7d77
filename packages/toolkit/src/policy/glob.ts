const MAX_KEPT = 10_000;

/** Every rule is tried on every call, so each glob is split once. */
const parsed = new Map<string, { first: string; middle: string[]; last: string | undefined }>();

/** Whether `text` matches a glob, where `*` is any run of characters and all else is literal. */
export function matchesGlob(glob: string, text: string): boolean {
  const { first, middle, last } = partsOf(glob);
  if (last === undefined) return text === glob;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of middle) {
    at = text.indexOf(part, at);
    if (at === -1) return false;
    at += part.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

function partsOf(glob: string): { first: string; middle: string[]; last: string | undefined } {
  const known = parsed.get(glob);
  if (known) return known;
  const [first = '', ...middle] = glob.split('*');
  const parts = { first, last: middle.pop(), middle };
  if (parsed.size < MAX_KEPT) parsed.set(glob, parts);
  return parts;
}

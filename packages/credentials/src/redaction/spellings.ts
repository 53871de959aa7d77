// Anything shorter turns up in ordinary text.
const MIN_LENGTH = 4;
const MIN_BASE64_FRAGMENT = 8;

/** The ways in which a secret may show up in a log, a URL or a header. */
export function spellingsOf(value: string): string[] {
  const trimmed = value.trim();
  if (trimmed.length < MIN_LENGTH) return [];
  const wholes = [...new Set([value, trimmed, trimmed.replace(/^(?:Bearer|Basic) +/i, '')])];
  const lines = trimmed.split(/[\r\n]+/).map((line) => line.trim());
  const isLongEnough = (text: string) => text.length >= MIN_LENGTH;
  return [
    ...[...wholes, ...lines].filter(isLongEnough).flatMap(escaped),
    ...wholes.filter(isLongEnough).flatMap(base64),
  ];
}

function escaped(text: string): string[] {
  const inJson = (inner: string) => JSON.stringify(inner).slice(1, -1);
  // The trip through bytes replaces lone surrogates, on which encodeURIComponent throws.
  const inUrl = encodeURIComponent(Buffer.from(text).toString());
  const inForm = new URLSearchParams({ '': text }).toString().slice(1);
  return [text, inJson(text), inJson(inJson(text)), inUrl, inForm];
}

function base64(text: string): string[] {
  const bytes = Buffer.from(text);
  const padded = bytes.toString('base64');
  const fragments = [0, 1, 2]
    .map((offset) => fragmentAt(offset, bytes))
    .filter((fragment) => fragment.length >= MIN_BASE64_FRAGMENT);
  return [padded, padded.replaceAll('=', ''), ...fragments].flatMap((standard) => [
    standard,
    standard.replaceAll('+', '-').replaceAll('/', '_'),
  ]);
}

// Inside longer data, such as the `user:password` of Basic authentication, the encoding depends on the
// offset modulo three. These are the characters that depend on nothing else.
function fragmentAt(offset: number, bytes: Buffer): string {
  const shifted = Buffer.concat([Buffer.alloc(offset), bytes]);
  return shifted.toString('base64').slice(Math.ceil((offset * 4) / 3), Math.floor((shifted.length * 4) / 3));
}

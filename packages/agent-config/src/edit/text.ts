/** Replaces the text from `start` up to `end`. */
export function splice(text: string, start: number, end: number, insertion = ''): string {
  return text.slice(0, start) + insertion + text.slice(end);
}

/** Whether a text spans more than one line. */
export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** Whether a character is part of a line break. */
export function isLineBreak(character: string | undefined): boolean {
  return character === '\n' || character === '\r';
}

/** The line break that a text uses. */
export function lineBreakOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** Where the spaces and tabs before `offset` start. */
export function spacesBefore(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start -= 1;
  return start;
}

/** Where the spaces and tabs from `offset` end. */
export function spacesAfter(text: string, offset: number): number {
  let end = offset;
  while (text[end] === ' ' || text[end] === '\t') end += 1;
  return end;
}

/** Whether only a line break and indentation come before `offset`. */
export function startsLine(text: string, offset: number): boolean {
  return isLineBreak(text[spacesBefore(text, offset) - 1]);
}

/** The indentation of the line that holds `offset`. */
export function indentAt(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start -= 1;
  return text.slice(start, spacesAfter(text, start));
}

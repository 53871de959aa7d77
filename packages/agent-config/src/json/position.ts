/** A place in a text as an editor shows it, counting from 1. */
export interface Position {
  line: number;
  column: number;
}

/** The length of the byte-order mark that starts a text. Careless tools stack several. */
export function markLength(text: string): number {
  return text.search(/[^\uFEFF]|$/);
}

/** The line and column of an offset. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = markLength(text);
  for (const lineBreak of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line += 1;
    lineStart = lineBreak.index + lineBreak[0].length;
  }
  return { line, column: offset - lineStart + 1 };
}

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
  return positionsIn(text)(offset);
}

/** The same for many offsets in one text, which is scanned only once, and only if one is asked for. */
export function positionsIn(text: string): (offset: number) => Position {
  let lineStarts: number[] | undefined;
  return (offset) => {
    lineStarts ??= [markLength(text), ...Array.from(text.matchAll(/\n|\r(?!\n)/g), ({ index }) => index + 1)];
    const index = lineStarts.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - (lineStarts[index] ?? 0) + 1 };
  };
}

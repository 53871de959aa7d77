import { type Colour, oneLine, painter } from './style.js';

export type Cell = string | number | null | undefined | { text: string; colour: Colour | undefined };

const GAP = '  ';

/** Aligned columns. With `fit`, the last is cut to the width of a terminal. */
export function table(
  rows: readonly Cell[][],
  { header, fit = true }: { header?: string[]; fit?: boolean } = {},
): string {
  const paint = painter(process.stdout);
  const head = header ? [header.map((text): Cell => ({ text: text.toUpperCase(), colour: 'dim' }))] : [];
  const cells = [...head, ...rows].map((row) =>
    row.map((cell) =>
      cell && typeof cell === 'object'
        ? { ...cell, text: oneLine(cell.text) }
        : { text: oneLine(cell ?? ''), colour: undefined },
    ),
  );
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column]?.text.length ?? 0), 0),
  );
  const used = widths.slice(0, -1).reduce((sum, width) => sum + width + GAP.length, 0);
  const room =
    fit && process.stdout.columns
      ? Math.max(20, process.stdout.columns - used - 1)
      : Number.POSITIVE_INFINITY;

  const format = (row: (typeof cells)[number]) =>
    row.map(({ text, colour }, column) => {
      const isLast = column === row.length - 1;
      const shown = isLast && text.length > room ? `${text.slice(0, room - 1)}…` : text;
      return (
        (colour ? paint(colour, shown) : shown) + ' '.repeat(isLast ? 0 : (widths[column] ?? 0) - text.length)
      );
    });
  return cells.map((row) => format(row).join(GAP).trimEnd()).join('\n');
}

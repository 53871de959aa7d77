type Fault = { problem: string; hint: string };

/** A variable's value, or why it cannot be known. */
export type Entry = { value: string } | (Fault & { line: number; column: number });

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.-]+)\s*=/;
const QUOTES = ['"', "'", '`'];
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '"': '"', '\\': '\\', $: '$' };

const FAULTS = {
  quotes: {
    problem: 'does not end with its closing quote',
    hint: 'Close the quote. To keep a quote inside a value, put the other kind around it.',
  },
  encoding: { problem: 'is not valid UTF-8', hint: 'Save the file as UTF-8.' },
} satisfies Record<string, Fault>;

/** Parses a `.env` file. Lines that assign nothing are skipped, since many such files are shell scripts too. */
export function parseDotenv(text: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const [head, name] = ASSIGNMENT.exec(line) ?? [];
    if (!head || !name) continue;

    const rest = line.slice(head.length);
    const start = line.length - rest.trimStart().length;
    const position = { line: index + 1, column: start + 1 };
    const read = QUOTES.includes(line.charAt(start))
      ? readQuoted(lines, index, start)
      : { value: withoutComment(rest), lastIndex: index };

    if (!read) entries.set(name, { ...FAULTS.quotes, ...position });
    else if (read.value.includes('\uFFFD')) entries.set(name, { ...FAULTS.encoding, ...position });
    else entries.set(name, { value: read.value });
    index = read?.lastIndex ?? index;
  }
  return entries;
}

// As in a shell, a comment needs a space before it: `pass#word` and `#fff` are values.
function withoutComment(text: string): string {
  const comment = text.search(/\s#/);
  return (comment === -1 ? text : text.slice(0, comment)).trim();
}

function readQuoted(lines: string[], firstIndex: number, start: number) {
  const quote = lines[firstIndex]?.[start];
  let value = '';
  for (let index = firstIndex; index < lines.length; index++) {
    const line = lines[index] ?? '';
    for (let at = index === firstIndex ? start + 1 : 0; at < line.length; at++) {
      if (line[at] === quote) {
        return /^\s*(?:#|$)/.test(line.slice(at + 1)) ? { value, lastIndex: index } : undefined;
      }
      const escaped = quote === '"' && line[at] === '\\' ? ESCAPES[line.charAt(at + 1)] : undefined;
      value += escaped ?? line[at];
      if (escaped) at++;
    }
    value += '\n';
  }
  return undefined;
}

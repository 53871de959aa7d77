import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** Reads one line, or gives `undefined` at the end of the input or when `signal` aborts. */
export function prompt(
  question: string,
  { signal, hidden = false }: { signal?: AbortSignal; hidden?: boolean } = {},
): Promise<string | undefined> {
  const silent = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = Boolean(process.stdin.isTTY);
  if (signal?.aborted || process.stdin.readableEnded) return Promise.resolve(undefined);
  const lines = createInterface({
    input: process.stdin,
    output: hidden ? silent : process.stderr,
    terminal,
    prompt: question,
    signal,
  });
  if (hidden) process.stderr.write(question);
  lines.prompt();
  return new Promise((resolve) => {
    let answer: string | undefined;
    lines.once('line', (line) => {
      answer = line;
      lines.close();
    });
    // While a line is being read, Ctrl-C comes as a key and not as a signal.
    lines.once('SIGINT', () => {
      lines.close();
      process.emit('SIGINT');
    });
    lines.once('close', () => {
      if (hidden || answer === undefined) process.stderr.write('\n');
      resolve(answer);
    });
  });
}

export async function confirm(question: string, signal: AbortSignal): Promise<boolean> {
  return /^y(es)?$/i.test((await prompt(`${question} [y/N] `, { signal }))?.trim() ?? '');
}

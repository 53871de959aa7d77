import fc from 'fast-check';
import { expect, test } from 'vitest';
import { texts } from '../../test/programs.js';
import { Log, type LogLine } from './log.js';

const SECRET = `sk-${'9'.repeat(997)}`;
const redact = (text: string) => text.replaceAll(SECRET, '*');

function write(log: Log, text: string, chunkBytes = Infinity): string[] {
  const writer = log.writer('stdout');
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += chunkBytes) writer.write(bytes.subarray(at, at + chunkBytes));
  writer.flush();
  return texts(log);
}

test('lines are the same wherever the chunks end', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), (size) => {
      expect(write(new Log(), '😀é\r\n\nlast 😀', size)).toEqual(['😀é', '', 'last 😀']);
    }),
  );
});

test('lines are selected by stream and number', () => {
  const log = new Log();
  log.add('stderr', 'a\r\nb\n');
  log.add('note', 'c');
  const time = expect.stringMatching(/^\d{4}-.*Z$/);
  expect(log.lines({ stream: 'stderr', limit: 1 })).toEqual([{ time, stream: 'stderr', text: 'b' }]);
  expect(log.lines({ limit: 0 })).toEqual([]);
});

test('only the newest lines are kept, even if they are empty', () => {
  const kept = write(new Log({ maxBytes: 200 }), `${'\n'.repeat(1000)}a\nb\n`);
  expect(kept).toEqual(['', '', '', '', 'a', 'b']);
});

test('a line without end is cut between characters, and the next line is whole', () => {
  expect(write(new Log({ maxLineBytes: 12 }), `${'😀'.repeat(100_000)}\nnext`, 999)).toEqual([
    '😀😀…',
    'next',
  ]);
});

test('a secret is redacted before the line is cut, kept or passed on', () => {
  const seen: LogLine[] = [];
  const log = new Log({ maxLineBytes: 20, redact, onLine: (line) => seen.push(line) });
  log.add('note', `added ${SECRET}`);
  expect(write(log, `written ${SECRET}`, 7)).toEqual(['added *', 'written *']);
  expect(seen).toEqual(log.lines());
});

test('no half secret shows when redaction shrinks a cut line', () => {
  expect(write(new Log({ redact }), SECRET.repeat(200)).join()).toMatch(/^\**…$/);
});

test('a line is withheld if redaction fails', () => {
  const log = new Log({ redact: (text) => JSON.parse(text) });
  expect(write(log, SECRET)).toEqual(['[withheld: redaction failed]']);
});

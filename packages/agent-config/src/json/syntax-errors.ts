import type { Problem } from '../config-error.js';

type Wording = readonly [problem: string, hint: string];

const BACKSLASH: Wording = [
  'a backslash in this string starts no valid escape',
  'In a Windows path, double each backslash (C:\\\\tools) or use forward slashes (C:/tools).',
];
const NUMBER: Wording = ['this number is incomplete', 'Finish it, or put it in double quotes if it is text.'];
const UNEXPECTED: Wording = ['unexpected text', 'Put keys and text values in double quotes.'];

const BY_PARSER_ERROR: Record<string, Wording> = {
  CommaExpected: [
    'expected a comma',
    'Add one after the previous value. Text such as 007 or 1.2.3 needs double quotes, and a quote inside text is \\".',
  ],
  ColonExpected: ['expected a colon', 'Write each setting as "key": value.'],
  PropertyNameExpected: ['expected a key in double quotes', 'Look for a doubled comma or a stray bracket.'],
  ValueExpected: ['expected a value', 'Add the value, or remove the stray comma or bracket.'],
  CloseBraceExpected: ['expected a closing }', 'Close every { that is open. The file may be cut short.'],
  CloseBracketExpected: ['expected a closing ]', 'Close every [ that is open. The file may be cut short.'],
  EndOfFileExpected: [
    'expected the end of the file',
    'Everything belongs inside one pair of braces. Look for a missing { or an extra }.',
  ],
  UnexpectedEndOfComment: ['this comment is never closed', 'End it with */.'],
  UnexpectedEndOfString: [
    'this string is not closed on its line',
    'End it with a straight double quote. Write a line break as \\n, and a backslash as \\\\.',
  ],
  InvalidCharacter: ['this string holds a tab or a control character', 'Remove it, or write a tab as \\t.'],
  InvalidEscapeCharacter: BACKSLASH,
  InvalidUnicode: BACKSLASH,
  InvalidNumberFormat: NUMBER,
  UnexpectedEndOfNumber: NUMBER,
};

/** The parser has one name for all stray text, but how the text starts shows which slip it was. */
const BY_STRAY_TEXT: readonly (readonly [RegExp, Wording])[] = [
  [/^[“”„‘’«»]/, ['found a curly quote', 'Replace curly quotes with straight double quotes (").']],
  [/^'/, ['found a single quote', 'JSON takes only double quotes (").']],
  [/^```/, ['found a Markdown code fence', 'Remove the ``` lines.']],
  [/^#/, ['found a # comment', 'Start a comment with //.']],
  [/^(<{7}|={7}|>{7})/, ['found a merge conflict marker', 'Resolve the conflict.']],
  [/^(true|false|null|none)$/i, ['unexpected word', 'Write true, false and null in lower case.']],
  [
    /^[\p{Z}\p{C}]/u,
    ['found an invisible character', 'Delete it. Text copied from a web page often has no-break spaces.'],
  ],
];

/** Puts a parser error into plain words. `token` is the text at fault, which is looked at but never shown. */
export function explainSyntaxError(name: string, token: string): Problem {
  const slip = BY_STRAY_TEXT.find(([pattern]) => pattern.test(token))?.[1];
  const [problem, hint] = BY_PARSER_ERROR[name] ?? slip ?? UNEXPECTED;
  return { problem, hint };
}

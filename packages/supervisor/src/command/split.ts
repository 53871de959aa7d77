import { SupervisorError } from '../error.js';

type Quote = '"' | "'" | undefined;

/** Whether a backslash inside `quote` escapes the character after it. */
export type EscapeRule = (next: string, quote: Quote) => boolean;

/** As in `sh`. */
export const posixEscapes: EscapeRule = (next, quote) => !quote || (quote === '"' && '"\\$`'.includes(next));

/** Backslashes separate folders, so only `\"` is special. */
export const windowsEscapes: EscapeRule = (next, quote) => next === '"' && quote !== "'";

/** Splits a command line into words by its quotes and backslashes. Nothing is expanded, and no shell runs. */
export function splitCommand(text: string): string[] {
  return splitWords(text, process.platform === 'win32' ? windowsEscapes : posixEscapes);
}

/** `splitCommand`, under either system's rule for backslashes. */
export function splitWords(text: string, escapes: EscapeRule): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: Quote;
  let openedAt = 0;

  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === '\\' && index + 1 < text.length && escapes(text.charAt(index + 1), quote)) {
      word = (word ?? '') + text.charAt(++index);
    } else if (character === quote) {
      quote = undefined;
    } else if (!quote && (character === '"' || character === "'")) {
      quote = character;
      openedAt = index;
      word ??= '';
    } else if (!quote && ' \t\r\n'.includes(character)) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else {
      word = (word ?? '') + character;
    }
  }

  if (quote) throw unclosedQuote(quote, openedAt);
  return word === undefined ? words : [...words, word];
}

/** Gives the position and not the text, because a command line may hold a secret. */
function unclosedQuote(quote: string, index: number): SupervisorError {
  const message = `the command has an unclosed ${quote} at character ${index + 1}`;
  return new SupervisorError('invalid_command', message, {
    hint: 'Close the quote, or give the arguments separately in "args".',
  });
}

import { SupervisorError } from './error.js';

/** Returns `value` if it is a number of at least `minimum`. `Infinity` is one. */
export function atLeast(minimum: number, name: string, value: unknown): number {
  if (typeof value === 'number' && value >= minimum) return value;
  throw invalidOption(name, `a number of at least ${minimum}`, show(value));
}

/** Returns `value` if it is among `choices`. */
export function oneOf<T extends string>(choices: readonly T[], name: string, value: T): T {
  if (choices.includes(value)) return value;
  throw invalidOption(name, `one of ${choices.map(show).join(', ')}`, show(value));
}

/** Checks text that goes to the operating system. It may hold a secret, so the error never shows it. */
export function checkText(name: string, value: unknown): void {
  if (typeof value !== 'string')
    throw invalidOption(name, 'a string', value === null ? 'null' : typeof value);
  if (value.includes('\0')) throw invalidOption(name, 'a string with no NUL byte', 'one that has one');
}

/** The error for an option that is not what it should be. */
export function invalidOption(name: string, expected: string, actual: string): SupervisorError {
  return new SupervisorError('invalid_option', `${name} must be ${expected}, got ${actual}`, {
    hint: `Correct the value of ${name}.`,
  });
}

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

import { CredentialError } from './error.js';

// Twice this, plus an extension, still fits in a file name.
const MAX_NAME_LENGTH = 120;

const NAME_RULES: [isBroken: (name: string) => boolean, problem: string][] = [
  [(name) => typeof name !== 'string' || name === '', 'is empty'],
  [(name) => name.length > MAX_NAME_LENGTH, `is longer than ${MAX_NAME_LENGTH} characters`],
  [(name) => /[^\w./:-]/.test(name), 'has a character that is not allowed'],
  // A command source passes the name to a program, which could take these for an option or a way up.
  [(name) => name.startsWith('-'), 'starts with "-"'],
  [(name) => name.split('/').includes('..'), 'has ".." as a path segment'],
];

const problemWith = (name: string) => NAME_RULES.find(([isBroken]) => isBroken(name))?.[1];

/** Whether a secret can have this name. */
export const isSecretName = (name: string): boolean => problemWith(name) === undefined;

/** Refuses a bad name without repeating it, because it is often a value given in the wrong place. */
export function checkSecretName(name: string, subject = 'The secret name'): void {
  const problem = problemWith(name);
  if (problem === undefined) return;
  throw new CredentialError('invalid_secret_name', `${subject} ${problem}`, {
    hint: 'Use letters, digits and _ . - / : as in GITHUB_TOKEN or github/token.',
  });
}

/** Refuses a secret that could not be read back as it was given. */
export function checkSecret(name: string, value: string): void {
  checkSecretName(name);
  if (typeof value === 'string' && !/\p{Surrogate}/u.test(value)) return;
  throw new CredentialError('invalid_secret_value', `The value for ${name} is not Unicode text`, {
    hint: 'Give a string. Encode binary data as base64 first.',
  });
}

import { CredentialError } from '../error.js';

/** One entry of `details.missing` in a `missing_credential` error. */
export interface Missing {
  /** The variable's or secret's name, or the file's path as it was written. */
  name: string;
  kind: 'variable' | 'secret' | 'file';
  placeholder: string;
  /** What the sources said, if any did, such as the last line of a command's stderr. */
  reason?: string;
}

const HINTS: Record<Missing['kind'], string> = {
  variable: 'Set the variable, save a secret of that name, or give a default as in ${NAME:-default}.',
  secret: 'Save a secret of that name.',
  file: 'Create the file, or correct its path.',
};

/** One error for everything that is missing, so that the user can mend it in one go. */
export function missingError(missing: Missing[]): CredentialError {
  const names = unique(missing.filter(({ kind }) => kind !== 'file').map(({ name }) => name));
  const files = missing.filter(({ kind }) => kind === 'file').map(({ name }) => name);
  const problems = [
    ...state(names, 'is not set', 'are not set'),
    ...state(files, 'does not exist', 'do not exist'),
  ];
  const reasons = unique(missing.flatMap(({ reason }) => reason ?? []));
  const message = problems.join('; ') + (reasons.length > 0 ? ` (${reasons.join('; ')})` : '');
  return new CredentialError('missing_credential', message, {
    hint: unique(missing.map(({ kind }) => HINTS[kind])).join(' '),
    details: { missing },
  });
}

const unique = (items: string[]) => [...new Set(items)];

function state(subjects: string[], singular: string, plural: string): string[] {
  if (subjects.length <= 1) return subjects.map((subject) => `${subject} ${singular}`);
  return [`${subjects.slice(0, -1).join(', ')} and ${subjects.at(-1)} ${plural}`];
}

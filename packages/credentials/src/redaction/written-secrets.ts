import { hasPlaceholder } from '../placeholders/parse.js';
import { looksSecret } from './looks-secret.js';

const URL_PASSWORD = /^([a-z][\w+.-]*:\/\/[^\s/:@]*:)([^\s/]+)(?=@)/i;
/** At the start of a text, where it runs to the end. */
const ASSIGNMENT = /^(-{0,2})([\w-]+)(=|: ?)(?!\/\/)(.+)/s;
const QUERY_PARAMETER = /([?&])([\w-]+)(=)([^&#\s]+)/g;
/** One word of a shell line. It ends before anything that the shell would run. */
const WORD =
  /(?:(?:Bearer|Basic|Token) +)?(?:"(?:[^"$`]|\$(?!\())*"|'[^']*'|(?:[^\s;|&<>()`$"']|\$(?!\())+)/i;
const FIRST_WORD = new RegExp(`^${WORD.source}`, 'i');
const LATER_ASSIGNMENT = new RegExp(
  String.raw`([\s;({,]["']?-{0,2})([\w-]+)(=|: |": ?)(${WORD.source})`,
  'gi',
);
const LATER_FLAG = new RegExp(String.raw`(\s--?)([\w-]+)( +)(?!-)(${WORD.source})`, 'gi');
const FLAG = /^--?([\w-]+)$/;

/** Gives what should stand in place of a secret. `label` is the key or flag that it was found under. */
type Replace = (secret: string, label: string, isInText: boolean) => string;

/** A copy of an entry with each secret that is written out in it replaced. Placeholders stay. */
export function replaceSecrets<Entry extends object>(entry: Entry, replace: Replace): Entry {
  const literal: Replace = (text, ...where) =>
    text === '' || hasPlaceholder(text) ? text : replace(text, ...where);
  const assigned = (all: string, start: string, key: string, sign: string, value: string) =>
    looksSecret(key) ? start + key + sign + literal(value, key, true) : all;
  const within = (text: string) =>
    text
      .replace(URL_PASSWORD, (_all, start, password) => start + literal(password, 'password', false))
      .replace(ASSIGNMENT, assigned)
      .replace(QUERY_PARAMETER, assigned)
      .replace(LATER_ASSIGNMENT, assigned)
      .replace(LATER_FLAG, assigned);

  const visit = (value: unknown, label: string): unknown => {
    if (typeof value === 'string') return looksSecret(label) ? literal(value, label, false) : within(value);
    if (Array.isArray(value)) {
      return value.map((item, at) =>
        visit(item, FLAG.test(String(item)) ? '' : (FLAG.exec(String(value[at - 1]))?.[1] ?? '')),
      );
    }
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, key === 'access' ? member : visit(member, key)]),
    );
  };
  // Only strings change, so the shape is the entry's.
  return visit(entry, '') as Entry;
}

/** An entry as it may be shown. In a command line only one word is hidden, so that what would run can be read. */
export function masked<Entry extends object>(entry: Entry): Entry {
  return replaceSecrets(entry, (secret, _label, isInText) =>
    isInText ? secret.replace(FIRST_WORD, '[redacted]') : '[redacted]',
  );
}

/** The secrets that are written out in an entry. Of "Bearer abc", the token counts by itself too. */
export function findSecrets(entry: object): string[] {
  const found: string[] = [];
  replaceSecrets(entry, (secret, _label, isInText) => {
    const word = (isInText && FIRST_WORD.exec(secret)?.[0].replace(/^["']|["']$/g, '')) || secret;
    found.push(secret, word.replace(/^(?:Bearer|Basic|Token) +/i, ''));
    return secret;
  });
  return found;
}

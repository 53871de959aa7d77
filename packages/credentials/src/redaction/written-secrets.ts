import { hasPlaceholder } from '../placeholders/parse.js';
import { looksSecret } from './looks-secret.js';

const URL_PASSWORD = /^([a-z][\w+.-]*:\/\/[^\s/:@]*:)([^\s/@]+)(?=@)/i;
const ASSIGNMENT = /(^-{0,2}|[?&]|\s-{1,2})([\w-]+)(=|: ?)(?!\/\/)([^&#]+)/g;
const FLAG = /^--?([\w-]+)$/;

/** Gives what should stand in place of a secret. `label` is the key or flag that it was found under. */
type Replace = (secret: string, label: string) => string;

/** A copy of an entry with each secret that is written out in it replaced. Placeholders stay. */
export function replaceSecrets<Entry extends object>(entry: Entry, replace: Replace): Entry {
  const literal: Replace = (text, label) =>
    text === '' || hasPlaceholder(text) ? text : replace(text, label);
  const within = (text: string) =>
    text
      .replace(URL_PASSWORD, (_all, start, password) => start + literal(password, 'password'))
      .replace(ASSIGNMENT, (all, start, key, sign, value) =>
        looksSecret(key) ? start + key + sign + literal(value, key) : all,
      );

  const visit = (value: unknown, label: string): unknown => {
    if (typeof value === 'string') return looksSecret(label) ? literal(value, label) : within(value);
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

/** An entry as it may be shown. */
export function masked<Entry extends object>(entry: Entry): Entry {
  return replaceSecrets(entry, () => '[redacted]');
}

/** The secrets that are written out in an entry. Of "Bearer abc", the token counts by itself too. */
export function findSecrets(entry: object): string[] {
  const found: string[] = [];
  replaceSecrets(entry, (secret) => {
    found.push(secret, secret.replace(/^(?:Bearer|Basic|Token) +/i, ''));
    return secret;
  });
  return found;
}

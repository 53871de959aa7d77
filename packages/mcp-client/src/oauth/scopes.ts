/** Scopes pile up over step-ups, so a server could otherwise grow a record without end. */
const MAX_SCOPES = 200;
const SCOPE = /^[!#-[\]-~]{1,256}$/;

/** The scope that asks for a refresh token. */
export const OFFLINE_ACCESS = 'offline_access';

/** The scopes of a space-separated list. */
export function splitScopes(text: string | undefined): string[] {
  return union(text === undefined ? [] : [text]);
}

/** Every well-formed scope of the lists, once, in order. */
export function union(...lists: (readonly string[] | undefined)[]): string[] {
  const scopes = lists.flatMap((list) => list ?? []).flatMap((item) => item.split(/\s+/));
  return [...new Set(scopes.filter((scope) => SCOPE.test(scope)))].slice(0, MAX_SCOPES);
}

/** Whether every one of `wanted` is in `held`. */
export function covers(held: readonly string[], wanted: readonly string[]): boolean {
  return wanted.every((scope) => held.includes(scope));
}

/** The `scope` parameter, which is left out when there are none. */
export function scopeParameter(scopes: readonly string[]): { scope?: string } {
  return scopes.length > 0 ? { scope: scopes.join(' ') } : {};
}

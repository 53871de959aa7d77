import type { Source } from '../source.js';

/** Looks names up in an environment, as it is at that moment. */
export function envSource(env: Readonly<Record<string, string | undefined>> = process.env): Source {
  return {
    name: 'environment',
    get: (name) => (Object.hasOwn(env, name) ? env[name] : undefined),
  };
}

import type { OAuthStore } from '../options.js';

/** A store that lasts as long as this process. */
export function memoryStore(): OAuthStore {
  const values = new Map<string, string>();
  return {
    get: async (name) => values.get(name),
    set: async (name, value) => void values.set(name, value),
    delete: async (name) => values.delete(name),
  };
}

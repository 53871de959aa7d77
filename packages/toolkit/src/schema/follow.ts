import { isObject } from '../json-types.js';
import type { JsonSchema } from './types.js';

/** Follows a reference within the schema. One to anywhere else is never fetched. */
export function follow(root: JsonSchema, reference: string): JsonSchema | undefined {
  if (!/^#(\/|$)/.test(reference)) return undefined;
  let target: unknown = root;
  for (const step of reference.split('/').slice(1)) {
    target = Reflect.get(
      Object(target),
      step.replaceAll('%20', ' ').replaceAll('~1', '/').replaceAll('~0', '~'),
    );
  }
  return isObject(target) ? target : undefined;
}

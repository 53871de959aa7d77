import { ConfigError, type Place } from '../config-error.js';
import { describePath, type JsonPath } from '../json/values.js';

/**
 * One change to a document. `set` and `append` create missing parents. `remove` and `rename` do nothing
 * where the path is missing, and `rename` refuses a key that is taken.
 */
export type JsonEdit =
  | { set: JsonPath; value: unknown }
  | { append: JsonPath; value: unknown }
  | { remove: JsonPath }
  | { rename: JsonPath; to: string };

/** Checks an edit, and reduces its value to what JSON can hold: no `undefined` properties, for one. */
export function normalizeEdit(edit: JsonEdit, place: Place): JsonEdit {
  const path = pathOf(edit);
  if (path.length === 0) {
    throw new ConfigError('invalid_edit', {
      problem: 'an edit has an empty path',
      hint: 'Name a key.',
      ...place,
    });
  }
  if (!('set' in edit || 'append' in edit)) return edit;
  try {
    return { ...edit, value: JSON.parse(JSON.stringify(edit.value, refuseNonFinite)) };
  } catch (cause) {
    throw new ConfigError('invalid_edit', {
      problem: `the value for ${describePath(path)} cannot be written as JSON`,
      hint: 'Give text, a finite number, a boolean, null, or an array or object of those.',
      ...place,
      cause,
    });
  }
}

/** The path that an edit acts on. */
export function pathOf(edit: JsonEdit): JsonPath {
  if ('set' in edit) return edit.set;
  if ('append' in edit) return edit.append;
  return 'remove' in edit ? edit.remove : edit.rename;
}

// `JSON.stringify` would quietly write these as null.
function refuseNonFinite(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new RangeError(`${value} is not finite`);
  return value;
}

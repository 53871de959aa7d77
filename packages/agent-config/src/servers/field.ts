import { ConfigError } from '../config-error.js';
import type { JsonFile } from '../files/read-json-file.js';
import { describeKind, describePath, isObject, type JsonPath } from '../json/values.js';

/** A value that knows where it came from, so that a complaint about it can say so. */
export interface Field {
  value: unknown;
  path: JsonPath;
  file?: JsonFile;
}

/** The field under `key`. Null counts as absent: both have the value `undefined`. */
export function child(parent: Field, key: string): Field {
  const value = isObject(parent.value) && Object.hasOwn(parent.value, key) ? parent.value[key] : undefined;
  return { value: value ?? undefined, path: [...parent.path, key], file: parent.file };
}

/** The first that is filled in of several names for one thing. Templates leave unused ones as `""`. */
export function firstOf(parent: Field, keys: readonly string[]): Field | undefined {
  return keys.map((key) => child(parent, key)).find(({ value }) => value !== undefined && value !== '');
}

/** The error for a field. `complaint` continues a sentence that starts with the field's name. */
export function invalid({ path, file }: Field, complaint: string, hint: string): ConfigError {
  const problem = `${path.length > 0 ? describePath(path) : 'the server entry'} ${complaint}`;
  return new ConfigError('invalid_config', { problem, hint, file: file?.path, ...file?.locate(path) });
}

/** The error for a field that holds the wrong kind of value. */
export function wrongKind(field: Field, expected: string, hint: string): ConfigError {
  return invalid(field, `must be ${expected}, but is ${describeKind(field.value)}`, hint);
}

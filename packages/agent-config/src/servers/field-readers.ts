import { isObject } from '../json/values.js';
import { child, type Field, invalid, wrongKind } from './field.js';

/** `"C:\tools\node"` is valid JSON, but its `\t` and `\n` are a tab and a line break. */
const SWALLOWED_BACKSLASH = /^[a-z]:[\b\f\n\r\t]/i;

/** Reads a string that can be handed to a process or sent in a request. */
export function readString(field: Field): string {
  const { value } = field;
  if (typeof value !== 'string') throw wrongKind(field, 'text', 'Write it as one string in double quotes.');
  if (value.includes('\0')) throw invalid(field, 'holds a null character', 'Remove the \\u0000.');
  if (SWALLOWED_BACKSLASH.test(value)) {
    const hint = 'Double each backslash (C:\\\\tools) or use forward slashes (C:/tools).';
    throw invalid(field, 'is a Windows path whose backslash was read as an escape', hint);
  }
  return value;
}

/** Reads an array of strings, numbers and booleans as text. An absent one is empty. */
export function readList(field: Field): string[] {
  const { value = [], path, file } = field;
  if (!Array.isArray(value)) throw wrongKind(field, 'an array', 'Write it like ["--port", "8080"].');
  return Array.from(value, (item, index) => readScalar({ value: item, path: [...path, index], file }));
}

/** Reads an object of strings, numbers and booleans as text, leaving nulls out. An absent one is empty. */
export function readMap(field: Field): Record<string, string> {
  if (field.value === undefined) return {};
  if (!isObject(field.value)) throw wrongKind(field, 'an object', 'Write it like { "NAME": "value" }.');
  const entries = Object.keys(field.value).flatMap((name) => {
    const item = child(field, name);
    return item.value === undefined ? [] : [[name, readScalar(item)] as const];
  });
  return Object.fromEntries(entries);
}

/** Reads true or false, quoted or not. */
export function readSwitch(field: Field): boolean | undefined {
  const { value } = field;
  if (value === undefined || typeof value === 'boolean') return value;
  if (value === 'true' || value === 'false') return value === 'true';
  throw wrongKind(field, 'true or false', 'Write true or false, in lower case.');
}

function readScalar(field: Field): string {
  const { value, path, file } = field;
  if (typeof value === 'boolean') return String(value);
  if (typeof value !== 'number') return readString(field);
  // A version such as 1.10 or a 20-digit id does not survive being a number.
  const spelling = file?.spelling?.(path);
  return spelling !== undefined && Number(spelling) === value ? spelling : String(value);
}

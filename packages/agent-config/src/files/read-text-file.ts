import { decode } from './encoding.js';
import { takeSnapshot } from './snapshot.js';

/** A file's text, from UTF-8 or UTF-16 and without a byte-order mark, or `undefined` if there is no such file. */
export function readTextFile(path: string): string | undefined {
  const snapshot = takeSnapshot(path);
  return snapshot && decode(snapshot.bytes, path).text.replace(/^\uFEFF/, '');
}

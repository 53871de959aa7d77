import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { CredentialError, codeOf } from '../error.js';

/** The most that is read from a file or a command. */
export const MAX_BYTES = 1024 * 1024;

const CHUNK_BYTES = 16 * 1024;

/**
 * Reads a small regular file in whichever Unicode encoding it has, or gives `undefined` if there is none.
 * Errors say `label` and have no `cause`, because the path may have been built from a secret.
 */
export function readText(path: string, label = path): string | undefined {
  let file: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe waits for a writer for ever.
    file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    if (!fstatSync(file).isFile()) throw unreadable(label, 'it is not a regular file');
    return decode(readCapped(file, label));
  } catch (error) {
    if (error instanceof CredentialError) throw error;
    const code = codeOf(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw unreadable(label, code ?? 'unknown error');
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Drops the one line ending that editors and `echo` add. */
export const dropFinalNewline = (text: string): string => text.replace(/\r?\n$/, '');

// The size that stat gives is not relied on: a file can grow, and some file systems report zero.
function readCapped(file: number, label: string): Buffer {
  const chunks: Buffer[] = [];
  for (let total = 0; total <= MAX_BYTES; ) {
    const chunk = Buffer.alloc(CHUNK_BYTES);
    const length = readSync(file, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    total += length;
  }
  throw unreadable(label, 'it is larger than 1 MiB');
}

// UTF-16 shows in its byte-order mark, or else in the zero half of its first character.
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  if (isBig && bytes.length % 2 === 0) bytes.swap16();
  return bytes.toString(isLittle || isBig ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
}

function unreadable(label: string, reason: string): CredentialError {
  return new CredentialError('unreadable_file', `Could not read ${label}: ${reason}`, {
    hint: 'It must be a regular text file of at most 1 MiB that you may read.',
  });
}

import { type FileHandle, mkdir, open, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { withLock } from '../lock/with-lock.js';

const NEWLINE = 0x0a;
const ROTATION_TIMEOUT_MS = 5000;

/** Appends whole lines, first moving the file to `<path>.1` if they would take it past `maxBytes`. */
export async function appendRotating(path: string, lines: string, maxBytes: number): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const isFull = async () => {
    const stats = await stat(path).catch(() => undefined);
    return stats?.isFile() && stats.size > 0 && stats.size + Buffer.byteLength(lines) > maxBytes;
  };
  if (await isFull()) {
    // Two writers that both rotated would replace the full generation with a nearly empty one.
    const rotate = async () => (await isFull()) && rename(path, `${path}.1`);
    await withLock(`${path}.lock`, rotate, { timeoutMs: ROTATION_TIMEOUT_MS });
  }

  const file = await open(path, 'a+', 0o600);
  try {
    // One write, so that no other process's lines land in the middle of these.
    await file.write((await endsMidLine(file)) ? `\n${lines}` : lines);
  } finally {
    await file.close();
  }
}

/** The text of both generations, oldest first. One that cannot be read counts as empty. */
export async function readRotating(path: string): Promise<string> {
  const current = await readGeneration(path).catch(() => undefined);
  const previous = await readGeneration(`${path}.1`).catch(() => undefined);
  // A rotation between the two reads shows the same file under both names.
  const generations = previous && previous.id === current?.id ? [previous] : [previous, current];
  return generations.map((generation) => generation?.text ?? '').join('\n');
}

async function readGeneration(path: string): Promise<{ id: bigint; text: string }> {
  const file = await open(path, 'r');
  try {
    const stats = await file.stat({ bigint: true });
    return { id: stats.ino, text: stats.isFile() ? await file.readFile('utf8') : '' };
  } finally {
    await file.close();
  }
}

/** A crash or a full disk leaves a torn line, which must not swallow the next one. */
async function endsMidLine(file: FileHandle): Promise<boolean> {
  const { size } = await file.stat();
  if (size === 0) return false;
  const { buffer } = await file.read(Buffer.alloc(1), 0, 1, size - 1);
  return buffer[0] !== NEWLINE;
}

import { closeSync, constants, fstatSync, openSync, readFileSync, type Stats, statSync } from 'node:fs';
import { cannot, expectRegularFile, explainFailure, systemCode } from './file-errors.js';

const MAX_MEBIBYTES = 64;

/** A file as it was at one moment. */
export interface Snapshot {
  bytes: Buffer;
  stats: Stats;
}

/** Reads a regular file, or returns `undefined` if there is none. */
export function takeSnapshot(path: string): Snapshot | undefined {
  let descriptor: number | undefined;
  try {
    // A plain open of a named pipe would wait for a writer, perhaps for ever.
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    expectRegularFile('read', path, stats);
    if (stats.size > MAX_MEBIBYTES * 2 ** 20) {
      const hint = 'Check that this is the config file that you meant.';
      throw cannot('read', path, { problem: `it is larger than ${MAX_MEBIBYTES} MiB`, hint });
    }
    return { bytes: readFileSync(descriptor), stats };
  } catch (error) {
    if (systemCode(error) === 'ENOENT' || systemCode(error) === 'ENOTDIR') return undefined;
    throw explainFailure('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Whether a file is still as it was in `snapshot`, or is still missing. */
export function isUnchanged(path: string, snapshot: Snapshot | undefined): boolean {
  const now = takeSnapshot(path);
  if (!now || !snapshot) return now === snapshot;
  // Timestamps are too coarse to go by alone. They come last, to cover the time that the reading took.
  if (!now.bytes.equals(snapshot.bytes)) return false;
  const stats = statSync(path, { throwIfNoEntry: false });
  return (['ino', 'size', 'ctimeMs'] as const).every((field) => stats?.[field] === snapshot.stats[field]);
}

import { accessSync, constants, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { cannot, expectRegularFile, explainFailure, systemCode } from './file-errors.js';

const MAX_LINKS = 40;

/** The file that a write to `path` ends up in. It has `stats` if it exists. */
export interface Target {
  path: string;
  realPath: string;
  stats: Stats | undefined;
}

/** Follows symbolic links, dangling ones too, and checks that the file at the end may be replaced. */
export function findTarget(path: string): Target {
  try {
    const realPath = resolveLinks(path, 0);
    const stats = statSync(realPath, { throwIfNoEntry: false });
    if (stats) {
      expectRegularFile('write', path, stats);
      // A rename pays no heed to the file's own mode, and neither does root.
      if ((stats.mode & 0o222) === 0) {
        const hint = 'Make it writable (chmod u+w), or change it where it is generated.';
        throw cannot('write', path, { problem: 'it is read-only', hint });
      }
      accessSync(realPath, constants.W_OK);
    }
    return { path, realPath, stats };
  } catch (error) {
    throw explainFailure('write', path, error);
  }
}

function resolveLinks(path: string, followed: number): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT' || dirname(path) === path || followed > MAX_LINKS) throw error;
  }
  const folder = resolveLinks(dirname(path), followed);
  const entry = join(folder, basename(path));
  if (!lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink()) return entry;
  const link = readlinkSync(entry);
  // Not `join`, which would cancel a `..` against a name that may itself be a link.
  return resolveLinks(isAbsolute(link) ? link : folder + sep + link, followed + 1);
}

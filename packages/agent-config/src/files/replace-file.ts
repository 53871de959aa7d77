import { randomUUID } from 'node:crypto';
import { renameSync } from 'node:fs';
import { type FileHandle, mkdir, open, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { cannot, explainFailure } from './file-errors.js';
import { findTarget, type Target } from './target.js';

interface WriteOptions {
  /** The mode of a new file. One that exists keeps its own. */
  mode?: number;
}

/** Writes a file so that no reader sees a part of it. Makes folders, follows links, keeps mode and owner. */
export async function replaceFile(
  path: string,
  content: string | Uint8Array,
  options: WriteOptions = {},
): Promise<void> {
  await replaceIf(() => true, findTarget(path), content, options);
}

/** The same, unless `isSafe`, asked at the last moment, says no. Returns whether the file was replaced. */
export async function replaceIf(
  isSafe: () => boolean,
  target: Target,
  content: string | Uint8Array,
  options: WriteOptions,
): Promise<boolean> {
  const folder = dirname(target.realPath);
  const draft = join(folder, `.toolyard-${randomUUID()}.tmp`);
  try {
    await mkdir(folder, { recursive: true });
    await writeDraft(draft, target, content, options);
    // Both are synchronous, so that as little time as possible passes between them.
    if (!isSafe()) return false;
    renameSync(draft, target.realPath);
    await flushFolder(folder);
    return true;
  } catch (error) {
    throw explainFailure('write', target.path, error);
  } finally {
    await rm(draft, { force: true }).catch(() => {});
  }
}

async function writeDraft(
  draft: string,
  target: Target,
  content: string | Uint8Array,
  options: WriteOptions,
) {
  const mode = target.stats ? target.stats.mode & 0o7777 : options.mode;
  const file = await open(draft, 'wx', mode === undefined ? 0o666 : 0o600);
  try {
    await keepOwner(file, target);
    await file.writeFile(content);
    if (mode !== undefined) await file.chmod(mode);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function keepOwner(file: FileHandle, { path, stats }: Target): Promise<void> {
  const draft = await file.stat();
  if (!stats || (draft.uid === stats.uid && draft.gid === stats.gid)) return;
  await file.chown(stats.uid, stats.gid).catch((cause: unknown) => {
    const hint = 'Run this as the owner of the file, or give the file to your own user and group.';
    throw cannot('write', path, { problem: 'its owner could not be kept', hint }, cause);
  });
}

// Makes the rename outlast a power cut. Not every system can, and the file is in place either way.
async function flushFolder(path: string): Promise<void> {
  await open(path, 'r')
    .then((folder) => folder.sync().finally(() => folder.close()))
    .catch(() => {});
}

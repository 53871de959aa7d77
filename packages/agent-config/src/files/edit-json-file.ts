import { ConfigError } from '../config-error.js';
import { editDocument } from '../edit/edit-json-text.js';
import type { JsonEdit } from '../edit/json-edit.js';
import { encode } from './encoding.js';
import { withFileLock } from './file-lock.js';
import { checkVersion, type ReadOptions } from './read-json-file.js';
import { readSettled } from './read-settled.js';
import { replaceIf } from './replace-file.js';
import { isUnchanged, type Snapshot } from './snapshot.js';
import { findTarget } from './target.js';

const MAX_ATTEMPTS = 50;

/** How to edit a file. */
export interface EditOptions extends ReadOptions {
  /** Tell whether the file would change, and write nothing. */
  dryRun?: boolean;
  /** The mode of a new file. One that exists keeps its own. */
  mode?: number;
}

type Plan = (current: Record<string, unknown>) => readonly JsonEdit[];

interface Change {
  basis: Snapshot | undefined;
  bytes: Buffer;
}

/**
 * Edits a JSON or JSONC file, creating it if need be. `plan` turns the current value into edits. It may
 * throw to leave the file alone, and runs again whenever someone else changed the file in the meantime.
 */
export async function editJsonFile(
  path: string,
  plan: Plan,
  options: EditOptions = {},
): Promise<{ changed: boolean }> {
  // The lock is a file in a folder, so it is not taken until there is something to write.
  let change = await planChange(path, plan, options);
  if (!change) return { changed: false };
  const target = findTarget(path);
  if (options.dryRun) return { changed: true };

  await withFileLock(target, async () => {
    for (let attempt = 1; change; attempt++) {
      if (await tryToWrite(path, change, options)) return;
      if (attempt === MAX_ATTEMPTS) throw keepsChanging(path);
      change = await planChange(path, plan, options);
    }
  });
  return { changed: change !== undefined };
}

async function planChange(path: string, plan: Plan, options: EditOptions): Promise<Change | undefined> {
  const { snapshot, document, encoding } = await readSettled(path);
  checkVersion(document, options);
  // A copy, so that a plan can change its argument and hand parts of it back as new values.
  const { text } = editDocument(document, plan(structuredClone(document.value)));
  return text === document.text ? undefined : { basis: snapshot, bytes: encode(text, encoding) };
}

async function tryToWrite(path: string, { basis, bytes }: Change, options: EditOptions): Promise<boolean> {
  // Other programs take no lock, so the second look, just before the rename, is the one that protects them.
  const isCurrent = () => isUnchanged(path, basis);
  return isCurrent() && (await replaceIf(isCurrent, findTarget(path), bytes, options));
}

function keepsChanging(file: string): ConfigError {
  const hint = 'Close that program, or wait until it is idle, and try again.';
  return new ConfigError('config_busy', { problem: 'another program keeps changing the file', hint, file });
}

import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Store } from '@toolyard/store';
import { toRetention } from '@toolyard/toolkit-operations';
import type { Config } from './config.js';

const INTERVAL_MS = 3_600_000;

/** Prunes both logs if nobody has in the last hour. A file keeps the time, since commands come and go. */
export async function pruneIfDue(home: string, store: Store, limits: Config['history']): Promise<void> {
  const marker = join(home, 'cache', 'pruned');
  if (Date.now() - (statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < INTERVAL_MS) return;
  mkdirSync(dirname(marker), { recursive: true, mode: 0o700 });
  writeFileSync(marker, '');
  for (const log of ['activity', 'operations'] as const)
    await store.logs.prune(log, toRetention(limits[log]), false);
}

import { type Kysely, sql } from 'kysely';
import type { LogName } from './entries.js';
import type { Tables } from './tables.js';

/** How much of a log to keep. */
export interface Retention {
  /** Milliseconds since 1970. */
  since: number;
  maxBytes: number;
}

/** What a log holds, and how much of that is past its retention. Bytes are close to those on disk. */
export interface Pruning {
  currentEntries: number;
  currentBytes: number;
  entriesToRemove: number;
  bytesToRemove: number;
}

const CALL_SIZES = sql`select started_at as time,
  60 + length(project) + length(caller) + length(tool) + coalesce(length(error_message), 0) as bytes from calls`;

/** Removes the oldest entries, unless it is a dry run. */
export async function prune(
  db: Kysely<Tables>,
  log: LogName,
  { since, maxBytes }: Retention,
  dryRun: boolean,
): Promise<Pruning> {
  const own = sql`select time,
    60 + coalesce(length(project), 0) + length(source) + length(message) + length(details) as bytes from entries where log = ${log}`;
  const sizes =
    log === 'operations' ? sql`(${own} union all ${CALL_SIZES}) as sizes` : sql`(${own}) as sizes`;
  const before = async (time: number) => {
    const { rows } = await sql<{ entries: number; bytes: number }>`select count(*) as entries,
      coalesce(sum(bytes), 0) as bytes from ${sizes} where time < ${time}`.execute(db);
    return rows[0] ?? { entries: 0, bytes: 0 };
  };
  const oldestThatFits = async () => {
    const { rows } = await sql<{ time: number }>`select max(time) + 1 as time from
      (select time, sum(bytes) over (order by time desc) as total from ${sizes}) as totals where total > ${maxBytes}`.execute(
      db,
    );
    return rows[0]?.time ?? 0;
  };

  const current = await before(Number.MAX_SAFE_INTEGER);
  const cutoff = Math.max(since, current.bytes > maxBytes ? await oldestThatFits() : 0);
  const doomed = await before(cutoff);
  if (!dryRun && doomed.entries > 0) {
    await db.deleteFrom('entries').where('log', '=', log).where('time', '<', cutoff).execute();
    if (log === 'operations') await db.deleteFrom('calls').where('started_at', '<', cutoff).execute();
  }
  return {
    currentEntries: current.entries,
    currentBytes: current.bytes,
    entriesToRemove: doomed.entries,
    bytesToRemove: doomed.bytes,
  };
}

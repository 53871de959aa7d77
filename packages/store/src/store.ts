import { Kysely } from 'kysely';
import { addCalls, type CallQuery, listCalls, type StoredCall } from './calls.js';
import { StoreError } from './error.js';
import { migrate } from './migrations.js';
import { sqliteDialect } from './sqlite.js';
import type { Tables } from './tables.js';

/** Toolyard's database. Several processes may have it open at once. */
export interface Store {
  calls: {
    add(calls: readonly StoredCall[]): Promise<void>;
    /** The newest first. */
    list(query: CallQuery): Promise<StoredCall[]>;
  };
  close(): Promise<void>;
}

/** Opens the SQLite database in `file`, making or migrating it as needed. */
export async function openStore({ file }: { file: string }): Promise<Store> {
  const db = new Kysely<Tables>({ dialect: sqliteDialect(file) });
  const fail = (cause: unknown): never => {
    if (cause instanceof StoreError) throw cause;
    throw new StoreError('store_unavailable', `${file}: ${cause instanceof Error ? cause.message : cause}`, {
      hint: 'Check the disk and the permissions. If the file is damaged, move it away and a new one is made.',
      cause,
    });
  };
  await migrate(db, file).catch(async (error) => {
    await db.destroy().catch(() => {});
    fail(error);
  });
  return {
    calls: {
      add: (calls) => addCalls(db, calls).catch(fail),
      list: (query) => listCalls(db, query).catch(fail),
    },
    close: () => db.destroy(),
  };
}

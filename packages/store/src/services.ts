import type { Kysely } from 'kysely';
import type { Tables } from './tables.js';

/** What is kept of one service. The store does not look inside `spec` or `run`. */
export interface StoredService {
  project: string;
  name: string;
  /** Its definition, unless that is in a file. */
  spec: object | null;
  /** The port that was picked for it. */
  port: number | null;
  /** The process that was last known to run. */
  run: object | null;
}

export async function listServices(db: Kysely<Tables>): Promise<StoredService[]> {
  const rows = await db.selectFrom('services').selectAll().execute();
  return rows.map((row) => ({ ...row, spec: JSON.parse(row.spec), run: JSON.parse(row.run) }));
}

export async function putService(
  db: Kysely<Tables>,
  { project, name, port, spec, run }: StoredService,
): Promise<void> {
  const values = { port, spec: JSON.stringify(spec), run: JSON.stringify(run) };
  await db
    .insertInto('services')
    .values({ project, name, ...values })
    .onConflict((conflict) => conflict.columns(['project', 'name']).doUpdateSet(values))
    .execute();
}

export async function removeService(db: Kysely<Tables>, project: string, name: string): Promise<void> {
  await db.deleteFrom('services').where('project', '=', project).where('name', '=', name).execute();
}

import type { Redactor, Resolver, SecretStore } from '@toolyard/credentials';
import type { Store } from '@toolyard/store';

/** What one process tree uses. A `cpu` of 1 is a whole core. */
export interface Load {
  pid: number;
  cpu: number;
  rssMB: number;
}

/** What all services of one home have in common. */
export interface Host {
  readonly home: string;
  /** Whether it stays. Services that any other host starts end with it. */
  readonly isDaemon: boolean;
  /** Aborts when the host begins to stop. */
  readonly stopping: AbortSignal | undefined;
  readonly redactor: Redactor;
  secrets(): SecretStore;
  store(): Promise<Store>;
  emit(project: string, type: string, fields: { name: string } & Record<string, unknown>): void;
  ran(project: string, source: string, command: string, details: Record<string, unknown>): void;
  warn(message: string): void;
  measure(): Load[];
  /** Measures again and again, until `signal` aborts. */
  watchLoad(listener: (loads: Load[]) => void, signal: AbortSignal): void;
  /** The host's own standpoint in a project, for services that it adopts. */
  scopeOf(project: string, env?: Scope['env']): Scope;
}

/** Where one caller stands. */
export interface Scope {
  readonly project: string;
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The project's files that may declare services. The later wins. */
  readonly files: readonly string[];
  readonly trust: {
    has(key: string, fingerprint: string): boolean;
    grant(key: string, fingerprint: string): Promise<void>;
    revoke(key: string): Promise<void>;
  };
  /** The project's `.env` feeds only the project's own entries. */
  resolver(origin: 'home' | 'project'): Resolver;
  reload(): Promise<void>;
}

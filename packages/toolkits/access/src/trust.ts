import { editJsonFile, readJsonFile } from '@toolyard/agent-config';
import { isObject } from '@toolyard/toolkit';

const VERSION = 1;

/** What the user has trusted of one project: for each key, the fingerprints that it may have. */
export class Trust {
  readonly #file: string;
  readonly #project: string;
  #granted: Record<string, unknown> = {};

  /** `project` is the same for all worktrees of a repository. */
  constructor(file: string, project: string) {
    this.#file = file;
    this.#project = project;
  }

  /** Reads the file again. If that throws, nothing is trusted. */
  load(): void {
    this.#granted = {};
    this.#granted = this.#grantedIn(readJsonFile(this.#file, { version: VERSION })?.value ?? {});
  }

  has(key: string, fingerprint: string): boolean {
    const known = this.#granted[key];
    return Array.isArray(known) && known.includes(fingerprint);
  }

  /** Whether anything was ever trusted under this key. */
  knows(key: string): boolean {
    return Object.hasOwn(this.#granted, key);
  }

  async grant(key: string, fingerprint: string): Promise<void> {
    await editJsonFile(
      this.#file,
      (current) => {
        const known = [this.#grantedIn(current)[key] ?? []].flat();
        const value = [...new Set([...known, fingerprint])];
        return [
          { set: ['version'], value: VERSION },
          { set: ['projects', this.#project, key], value },
        ];
      },
      { mode: 0o600, version: VERSION },
    );
  }

  async revoke(key: string): Promise<void> {
    await editJsonFile(this.#file, () => [{ remove: ['projects', this.#project, key] }], {
      version: VERSION,
    });
  }

  #grantedIn({ projects }: Record<string, unknown>): Record<string, unknown> {
    const granted = isObject(projects) ? projects[this.#project] : undefined;
    return isObject(granted) ? granted : {};
  }
}

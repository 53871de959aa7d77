/** Somewhere to look values up by name. */
export interface Source {
  /** What errors call this source. */
  readonly name: string;
  /** Gives `undefined` if the source has no such value, and throws if it cannot tell. */
  get(name: string): string | undefined | Promise<string | undefined>;
  /** Why the last `get` of this name found nothing, if the source was told. */
  whyMissing?(name: string): string | undefined;
}

/** A source that can be written to. */
export interface SecretStore extends Source {
  get(name: string): Promise<string | undefined>;
  set(name: string, value: string): Promise<void>;
  /** Resolves to whether there was such a secret. */
  delete(name: string): Promise<boolean>;
  /** The names of the secrets, sorted. */
  list(): Promise<string[]>;
}

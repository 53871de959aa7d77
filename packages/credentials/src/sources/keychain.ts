import type * as Keyring from '@napi-rs/keyring';
import { CredentialError, checkOption, codeOf } from '../error.js';
import { checkSecret, checkSecretName } from '../secret.js';
import type { SecretStore } from '../source.js';

// Left to choose, the binding falls back without a word to the kernel's keyring, which a reboot empties.
const PERSISTENT: Keyring.EntryOptions = { linux: { store: 'secret-service' } };

/** The settings of {@link keychainStore}. */
export interface KeychainStoreOptions {
  /** What the keychain files these secrets under, such as the program's name. */
  service: string;
}

/** Keeps secrets in the macOS Keychain, the Windows Credential Manager or the Linux Secret Service. */
export function keychainStore({ service }: KeychainStoreOptions): SecretStore {
  checkOption(typeof service === 'string' && service !== '', 'service', 'a non-empty string');
  const entry = (keyring: typeof Keyring, name: string) => new keyring.AsyncEntry(service, name, PERSISTENT);
  return {
    name: 'keychain',
    async get(name) {
      checkSecretName(name);
      return (
        (await withKeyring(`read ${name}`, (keyring) => entry(keyring, name).getPassword())) ?? undefined
      );
    },
    async set(name, value) {
      checkSecret(name, value);
      await withKeyring(`save ${name}`, (keyring) => entry(keyring, name).setPassword(value));
    },
    async delete(name) {
      checkSecretName(name);
      return withKeyring(`delete ${name}`, (keyring) => entry(keyring, name).deleteCredential());
    },
    async list() {
      const found = await withKeyring('list secrets', (keyring) => {
        // A search fails in one way for every cause. Making an entry tells an absent keychain from a locked one.
        entry(keyring, 'any');
        return keyring.findCredentialsAsync(service);
      });
      return found.map(({ account }) => account).sort();
    },
  };
}

async function withKeyring<T>(action: string, use: (keyring: typeof Keyring) => Promise<T>): Promise<T> {
  const keyring = await loadKeyring();
  try {
    return await use(keyring);
  } catch (cause) {
    const [code, problem, hint] = FAILURES.get(codeOf(cause)) ?? REFUSED;
    throw new CredentialError(code, `Could not ${action}: the keychain ${problem}`, { hint, cause });
  }
}

async function loadKeyring(): Promise<typeof Keyring> {
  // A bundler follows a literal name, and then fails on the native binary.
  const specifier = '@napi-rs/keyring';
  try {
    return await import(specifier);
  } catch (cause) {
    throw new CredentialError('keychain_unavailable', `The keychain needs ${specifier}, which did not load`, {
      hint: `Install the optional dependency ${specifier}, or use the encrypted store.`,
      cause,
    });
  }
}

type Failure = [code: string, problem: string, hint: string];

const UNAVAILABLE: Failure = [
  'keychain_unavailable',
  'is not available',
  'Use the encrypted store, or on Linux start a Secret Service such as GNOME Keyring or KWallet.',
];
const REFUSED: Failure = [
  'source_failed',
  'refused',
  'Check that it is unlocked, or use the encrypted store.',
];
const FAILURES = new Map<string | undefined, Failure>([
  ['PlatformFailure', UNAVAILABLE],
  ['NoStorageAccess', ['source_failed', 'is locked or denied access', 'Unlock the keychain and try again.']],
  ['TooLong', ['source_failed', 'cannot hold so long a value', 'Use the encrypted store.']],
]);

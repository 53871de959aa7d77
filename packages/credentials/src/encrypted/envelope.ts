import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { CredentialError } from '../error.js';
import type { Key } from './key.js';

const VERSION = 1;
const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG = { authTagLength: 16 };

/** One secret as it is stored. */
export type Envelope = Record<'salt' | 'keyId' | 'nonce' | 'tag' | 'data', Buffer> & { name: string };

/** Encrypts a value, and gives the text of its file. */
export function seal(name: string, value: string, key: Key): string {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key.bytes, nonce, TAG).setAAD(associatedData(name));
  const data = Buffer.concat([cipher.update(value, 'utf8'), cipher.final()]);
  const fields = Object.entries({ salt: key.salt, keyId: key.id, nonce, tag: cipher.getAuthTag(), data });
  const encoded = Object.fromEntries(fields.map(([field, bytes]) => [field, bytes.toString('base64')]));
  return `${JSON.stringify({ version: VERSION, ...encoded })}\n`;
}

/** Decrypts a value with the key whose id the envelope names. */
export function unseal({ name, nonce, tag, data }: Envelope, key: Key): string {
  try {
    const decipher = createDecipheriv(CIPHER, key.bytes, nonce, TAG);
    decipher.setAAD(associatedData(name)).setAuthTag(tag);
    return Buffer.concat([decipher.update(data), decipher.final()]).toString('utf8');
  } catch {
    throw damaged(name);
  }
}

/** Reads the text of a secret's file. */
export function parseEnvelope(name: string, text: string): Envelope {
  const fields = parseFields(text);
  const version = fields.get('version') ?? VERSION;
  if (typeof version === 'number' && version > VERSION) {
    throw new CredentialError('unsupported_version', `${name} is stored in a newer format (${version})`, {
      hint: `Upgrade this program, which knows format ${VERSION}. The file was left as it is.`,
      details: { name, version },
    });
  }
  const bytes = (field: string) => {
    const value = fields.get(field);
    if (version !== VERSION || typeof value !== 'string') throw damaged(name);
    return Buffer.from(value, 'base64');
  };
  return {
    name,
    salt: bytes('salt'),
    keyId: bytes('keyId'),
    nonce: bytes('nonce'),
    tag: bytes('tag'),
    data: bytes('data'),
  };
}

// A file that is copied over another secret's then fails to decrypt.
const associatedData = (name: string) => Buffer.from(`${VERSION}:${name}`);

function parseFields(text: string): Map<string, unknown> {
  try {
    return new Map(Object.entries(JSON.parse(text)));
  } catch {
    return new Map();
  }
}

function damaged(name: string): CredentialError {
  return new CredentialError('damaged_secret', `The file that holds ${name} is damaged or was altered`, {
    hint: 'Restore it from a backup, or delete the secret and set it again.',
    details: { name },
  });
}

import { readdir, readFile, unlink } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../error.js';
import { createPrivateFile, replacePrivateFile } from '../files/write-private.js';
import { isSecretName } from '../secret.js';
import { type Envelope, parseEnvelope } from './envelope.js';

/** The files of a store, by the names of their secrets. */
export interface SecretFolder {
  read(name: string): Promise<Envelope | undefined>;
  create(name: string, text: string): Promise<boolean>;
  write(name: string, text: string): Promise<void>;
  remove(name: string): Promise<boolean>;
  names(): Promise<string[]>;
}

const FILE_NAME = /^((?:[\da-f]{2})+)\.json$/;

/** Opens a store's folder, which need not exist. */
export function secretFolder(folder: string): SecretFolder {
  // In hex a name cannot leave the folder, match another by case, or be a device such as CON.
  const pathOf = (name: string) => join(folder, `${Buffer.from(name).toString('hex')}.json`);
  const nameOf = (file: string) => Buffer.from(FILE_NAME.exec(file)?.[1] ?? '', 'hex').toString();
  return {
    async read(name) {
      const text = await readFile(pathOf(name), 'utf8').catch(ifMissing(undefined));
      return text === undefined ? undefined : parseEnvelope(name, text);
    },
    create: (name, text) => createPrivateFile(pathOf(name), text),
    write: (name, text) => replacePrivateFile(pathOf(name), text),
    remove: (name) => unlink(pathOf(name)).then(() => true, ifMissing(false)),
    async names() {
      const files = await readdir(folder).catch(ifMissing([]));
      return files.map(nameOf).filter(isSecretName).sort();
    },
  };
}

function ifMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (codeOf(error) === 'ENOENT') return fallback;
    throw error;
  };
}

import { readFile } from 'node:fs/promises';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import type { Log } from '@toolyard/supervisor';
import { invalidOption, messageOf } from '../error.js';
import type { Env } from './proxy.js';

const VARIABLES = ['NODE_EXTRA_CA_CERTS', 'SSL_CERT_FILE'];

/** The TLS options of a connection. They are made on first use: parsing the roots takes tens of milliseconds. */
export type Trust = () => { secureContext?: SecureContext };

/** Trusts the usual roots, and also `ca` and the files that the environment names. */
export async function loadTrust(ca: string | undefined, env: Env, log: Log | undefined): Promise<Trust> {
  if (ca !== undefined && !ca.includes('-----BEGIN ')) {
    throw invalidOption('ca holds no certificate', 'Give the text of a PEM file, not its path.');
  }
  const files = VARIABLES.map(async (name) => {
    try {
      return env[name] && (await readFile(env[name], 'utf8'));
    } catch (error) {
      // As Node itself does: a stale variable should not cut off the servers that have no need of it.
      log?.add('warning', `${name} is ignored: ${messageOf(error)}`);
      return undefined;
    }
  });
  const extra = [ca ?? [], ...(await Promise.all(files)).map((text) => text || [])].flat();
  let secureContext: SecureContext | undefined;
  return () => {
    if (extra.length === 0) return {};
    secureContext ??= createSecureContext({ ca: [...rootCertificates, ...extra] });
    return { secureContext };
  };
}

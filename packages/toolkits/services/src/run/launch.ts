import { resolve } from 'node:path';
import { findSecrets, type Redactor, readDotenv } from '@toolyard/credentials';
import type { Probe } from '@toolyard/supervisor';
import { ToolError } from '@toolyard/toolkit';
import type { Scope } from '../host.js';
import { type Check, type Spec, urlOf, withPort } from '../spec/spec.js';

const SERVICE = /(?<!\$)\$\{service:([\w-]+)(?:\.(url|port))?\}/g;

/** A spec with its port and its variables filled in. */
export interface Launch {
  spec: Spec;
  port: number | null;
  env: Record<string, string | undefined>;
}

/** `portOf` gives the port of any service of the project, picking it if need be. */
export async function resolveLaunch(
  spec: Spec,
  scope: Scope,
  redactor: Redactor,
  portOf: (name: string) => Promise<number | null>,
): Promise<Launch> {
  const port = await portOf(spec.name);
  const ports = new Map<string, number>();
  for (const [, name = ''] of Object.values(spec.env).join('\n').matchAll(SERVICE)) {
    const other = await portOf(name);
    if (other === null) {
      throw new ToolError('invalid_spec', `${spec.name} uses the address of ${name}, which has no port.`, {
        hint: `Give ${name} a "port".`,
      });
    }
    ports.set(name, other);
  }
  const addressed = (text: string) =>
    withPort(text, port).replace(SERVICE, (_all, name, part) =>
      part === 'port' ? String(ports.get(name)) : urlOf(ports.get(name) ?? 0),
    );
  const written = Object.fromEntries(Object.entries(spec.env).map(([key, value]) => [key, addressed(value)]));
  const own = {
    ...readEnvFile(spec),
    ...(port !== null && { PORT: String(port) }),
    ...(await scope.resolver(spec.origin).expand(written)),
  };
  // Python holds back its output from anything but a terminal.
  const env = { PYTHONUNBUFFERED: '1', ...scope.env, ...own };
  for (const secret of findSecrets([own, spec.cmd, spec.ready, spec.liveness])) redactor.add(secret);
  return { spec, port, env };
}

function readEnvFile({ name, cwd, envFile }: Spec): Record<string, string> {
  const values = envFile === null ? {} : readDotenv(resolve(cwd, envFile));
  if (values) return values;
  throw new ToolError('invalid_config', `${name}: its envFile ${envFile} does not exist in ${cwd}.`, {
    hint: 'Create it, or correct the path.',
  });
}

export function toProbe(check: Exclude<Check, { log: string } | { exit: true }>, { port }: Launch): Probe {
  if ('url' in check)
    return { url: check.url.startsWith('/') ? urlOf(port ?? 0) + check.url : withPort(check.url, port) };
  return 'port' in check ? { port: check.port === true ? (port ?? 0) : check.port } : check;
}

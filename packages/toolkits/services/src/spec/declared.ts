import { type JsonFile, readJsonFile } from '@toolyard/agent-config';
import { type ErrorInfo, errorInfo, findProblems, fingerprint, isObject, ToolError } from '@toolyard/toolkit';
import type { Scope } from '../host.js';
import { NAME_PATTERN, specInput } from './fields.js';
import { type Spec, toSpec } from './spec.js';

/** Where a project's config declares a service. */
export interface Declaration {
  file: string;
  line: number;
  entry: object;
  fingerprint: string;
  isTrusted: boolean;
}

/** A service that a project has. One without a declaration was registered. */
export interface Definition {
  spec: Spec;
  declaration?: Declaration;
}

export const trustKey = (name: string): string => `service:${name}`;

/** The services of a project's files. An entry that is wrong is a problem, and the others load. */
export async function readDeclared(
  scope: Scope,
): Promise<{ definitions: Definition[]; problems: ErrorInfo[] }> {
  const definitions: Definition[] = [];
  const problems: ErrorInfo[] = [];
  for (const path of scope.files) {
    try {
      const file = readJsonFile(path, { version: 1 });
      if (!file) continue;
      for (const [key, name, entry] of entriesOf(file)) {
        await define(file, key, name, entry, scope).then(
          (definition) => definitions.push(definition),
          (error) => problems.push({ ...errorInfo(error), details: { service: name } }),
        );
      }
    } catch (error) {
      problems.push(errorInfo(error));
    }
  }
  return { definitions, problems };
}

/** `services` maps names to entries, or lists entries that have a `name`. */
function entriesOf(file: JsonFile): [key: string | number, name: string, entry: unknown][] {
  const services = file.value.services ?? {};
  if (Array.isArray(services)) return services.map((entry, at) => [at, String(entry?.name ?? ''), entry]);
  if (isObject(services)) return Object.entries(services).map(([name, entry]) => [name, name, entry]);
  throw located(
    file,
    [],
    '"services" must be an object',
    'Write {"services": {"web": {"cmd": "npm run dev"}}}.',
  );
}

async function define(
  file: JsonFile,
  key: string | number,
  name: string,
  raw: unknown,
  scope: Scope,
): Promise<Definition> {
  const { name: _name, ...entry } = typeof raw === 'string' ? { cmd: raw } : Object(raw);
  const problems = new RegExp(NAME_PATTERN).test(name)
    ? await findProblems(specInput, entry)
    : ['a name has up to 64 letters, digits, "_" and "-"'];
  if (problems.length > 0) {
    throw located(
      file,
      [key],
      `${name}: ${problems.join('; ')}`,
      '`toolyard services add --help` shows the keys.',
    );
  }
  try {
    const print = fingerprint(entry);
    const line = file.locate(['services', key])?.line ?? 1;
    const declaration = {
      file: file.path,
      line,
      entry,
      fingerprint: print,
      isTrusted: scope.trust.has(trustKey(name), print),
    };
    return { spec: toSpec(name, entry, scope.project, 'project'), declaration };
  } catch (error) {
    const { message, hint } = errorInfo(error);
    throw located(file, [key], message, hint);
  }
}

function located(file: JsonFile, path: (string | number)[], problem: string, hint: string): ToolError {
  const { line = 1, column = 1 } = file.locate(['services', ...path]) ?? {};
  return new ToolError('invalid_config', `${file.path}:${line}:${column}: ${problem}`, { hint });
}

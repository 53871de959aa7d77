import type { Entry } from '../entry.js';
import { ToolError } from '../error.js';
import { isObject } from '../json-types.js';
import type { Validator } from '../schema/validate.js';
import type { Toolkit } from '../toolkit.js';
import type { CallSignal } from './types.js';

/** Where a registry looks up the credentials that toolkits declare. */
export interface CredentialSource {
  get(name: string): string | undefined | Promise<string | undefined>;
}

/** Reads a toolkit's credentials anew, so that a value that was just set works at once. */
export async function readCredentials(
  { name: source, credentials = {} }: Toolkit,
  lookup: CredentialSource | undefined,
): Promise<Record<string, string>> {
  const values: Record<string, string> = {};
  const missing: { name: string; description: string }[] = [];
  for (const [name, description] of Object.entries(credentials)) {
    const value = await lookup?.get(name);
    if (value) values[name] = value;
    else missing.push({ name, description });
  }
  if (missing.length === 0) return values;
  const needs = missing.map(({ name, description }) => `${name} (${description})`).join(', ');
  throw new ToolError('missing_credential', `${source} needs ${needs}.`, {
    hint: 'Set it and call again.',
    details: { source, missing },
  });
}

export function checkArguments({ info }: Entry, validate: Validator, args: unknown): Record<string, unknown> {
  const checked = isObject(args) ? validate(args) : { problems: ['the arguments must be an object'] };
  if ('value' in checked) return checked.value;
  throw new ToolError('invalid_arguments', `${info.name}: ${checked.problems.join('; ')}`, {
    hint: "See the tool's input schema.",
    details: { tool: info.name, problems: checked.problems },
  });
}

/** Stops waiting for `work` when `signal` aborts. */
export function unlessAborted<T>(work: Promise<T>, signal: CallSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const onAbort = () => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener('abort', onAbort);
    const forget = () => signal.removeEventListener('abort', onAbort);
    work.then(resolve, reject);
    work.then(forget, forget);
  });
}

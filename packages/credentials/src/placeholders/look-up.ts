import { CredentialError } from '../error.js';
import { looksSecret } from '../redaction/looks-secret.js';
import type { Redactor } from '../redaction/redactor.js';
import { isSecretName } from '../secret.js';
import type { Source } from '../source.js';

/** Where to look, and who must hear of the secrets that are found. */
export interface Search {
  variables: readonly Source[];
  secrets: readonly Source[];
  redactor: Redactor;
  /** Passes over a source that fails. */
  isOptional?: boolean;
}

/** A value, or else whatever the sources said about its absence. */
export interface Answer {
  value?: string;
  reason?: string;
}

/**
 * Asks each source in turn until one has the name. One that fails ends the search, because a later
 * source could hold a value that the failing one was meant to override.
 */
export async function lookUp(name: string, search: Search): Promise<Answer> {
  const { variables, secrets, redactor, isOptional } = search;
  const reasons: string[] = [];
  for (const source of isSecretName(name) ? [...variables, ...secrets] : variables) {
    try {
      const value = await source.get(name);
      if (typeof value === 'string') {
        redactor.add(secrets.includes(source) ? value : secretPart(name, value));
        return { value };
      }
      const reason = source.whyMissing?.(name);
      if (reason) reasons.push(`${source.name}: ${reason}`);
    } catch (error) {
      if (!isOptional) throw failure(name, source, error);
    }
  }
  return reasons.length > 0 ? { reason: redactor.redact(reasons.join('; ')) } : {};
}

function secretPart(name: string, value: string): string {
  // BASIC_AUTH=true is a switch, and must not blank out every "true" in the logs.
  if (looksSecret(name)) return /^(?:true|false)$/i.test(value) ? '' : value;
  // DATABASE_URL is not secret as a whole, but the password in it is.
  return /^[\w+.-]+:\/\/[^:/@]*:([^/]+)@/.exec(value)?.[1] ?? '';
}

// The message of another package's error is not repeated: it could quote a value.
function failure(name: string, source: Source, cause: unknown): CredentialError {
  if (cause instanceof CredentialError) return cause;
  return new CredentialError('source_failed', `Could not look up ${name} in ${source.name}`, {
    hint: `Check that ${source.name} is reachable and unlocked.`,
    details: { name, source: source.name },
    cause,
  });
}

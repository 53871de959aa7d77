import type { Directory } from '../directory.js';
import type { Entry } from '../entry.js';
import { type ErrorInfo, errorInfo, ToolError } from '../error.js';
import { authorize, refusal } from '../policy/authorize.js';
import type { Rule, Verdict } from '../policy/policy.js';
import { validatorFor } from '../schema/validate.js';
import type { Caller } from '../tool.js';
import { type CredentialSource, checkArguments, readCredentials, unlessAborted } from './checks.js';
import { cancelled, type Outcome, type Run, run } from './run.js';
import type { CallDecision, CallOptions } from './types.js';

const NO_CREDENTIALS = Object.freeze({});

/** What a call needs of its registry. */
export interface CallEnvironment {
  directory(): Directory;
  rules(): readonly Rule[];
  credentials: CredentialSource | undefined;
  timeoutMs: number;
}

/** One call on the one path: resolve, policy, credentials, validate, approve, run. */
export class Call {
  /** Known once the name has resolved. */
  entry: Entry | undefined;
  /** Known once policy has had its say. */
  decision: CallDecision | undefined;
  readonly #environment: CallEnvironment;
  readonly #caller: Caller;
  readonly #options: CallOptions;

  constructor(environment: CallEnvironment, caller: Caller, options: CallOptions) {
    this.#environment = environment;
    this.#caller = caller;
    this.#options = options;
  }

  /** It never rejects. */
  async make(name: string, args: unknown, turnedAway?: ErrorInfo): Promise<Outcome> {
    if (turnedAway) return { status: 'refused', data: null, error: turnedAway };
    const { signal, dryRun } = this.#options;
    try {
      const admitted = await unlessAborted(this.#admit(name, args), signal);
      if (dryRun && !admitted.tool.previews)
        return { status: 'success', data: { arguments: admitted.input } };
      return await run(admitted, this.#options);
    } catch (error) {
      return signal?.aborted ? cancelled(name) : { status: 'refused', data: null, error: errorInfo(error) };
    }
  }

  async #admit(name: string, args: unknown): Promise<Run> {
    const { force = false, dryRun = false, meta } = this.#options;
    const caller = this.#caller;
    if (force && caller.role !== 'owner') {
      throw new ToolError('forbidden', 'Only the owner may force a call.', {
        hint: 'Call it without force.',
      });
    }
    const { toolkit, entry } = await this.#environment.directory().find(name, { purpose: 'call', force });
    const { tool, info } = entry;
    this.entry = entry;

    const verdict = force ? undefined : authorize(entry, caller, this.#environment.rules);
    this.decision = verdict?.decision ?? 'forced';
    if (verdict?.decision === 'deny') throw refusal(entry, verdict);

    const credentials = toolkit.credentials
      ? await readCredentials(toolkit, this.#environment.credentials)
      : NO_CREDENTIALS;
    const input = checkArguments(entry, await validatorFor(tool), args);
    if (verdict?.decision === 'ask' && !dryRun) await this.#ask(entry, verdict, input);

    const timeoutMs = this.#options.timeoutMs ?? tool.timeoutMs ?? this.#environment.timeoutMs;
    return { tool, name: info.name, input, timeoutMs, context: { caller, credentials, dryRun, force, meta } };
  }

  async #ask(entry: Entry, verdict: Verdict, input: Record<string, unknown>): Promise<void> {
    const { approve, signal } = this.#options;
    if (!approve) throw refusal(entry, verdict);
    signal?.throwIfAborted();
    this.decision =
      (await approve({ tool: entry.info, arguments: input })) === true ? 'approved' : 'declined';
    if (this.decision === 'declined') {
      throw new ToolError('approval_declined', `The call of ${entry.info.name} was declined.`, {
        hint: 'Nothing was run.',
      });
    }
  }
}

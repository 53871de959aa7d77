import { randomUUID } from 'node:crypto';
import { ToolError } from '@toolyard/toolkit';
import type { Launch } from './launch.js';

/** The header in which a request lists the upstreams that it is made for. */
export const TRAIL_HEADER = 'toolyard-via';
/** Carries the list through a local server, which may be a bridge back to us. */
const VARIABLE = 'TOOLYARD_VIA';

/**
 * A random mark on all that is sent to one upstream. If it arrives at our own door, the entry leads back to us,
 * by whatever host name or proxy, which no comparison of addresses could tell.
 */
export class Trail {
  readonly #mark = randomUUID();
  #hasComeBack = false;

  /** The target and environment of a launch, with the mark added. */
  marked({ target, baseEnv }: Launch): Launch['target'] & Pick<Launch, 'baseEnv'> {
    const trail = [process.env[VARIABLE], this.#mark].filter(Boolean).join(', ');
    return 'url' in target
      ? { ...target, baseEnv, headers: { ...target.headers, [TRAIL_HEADER]: trail } }
      : { ...target, baseEnv: { ...baseEnv, [VARIABLE]: trail } };
  }

  /** Whether a request that has reached us bears the mark. */
  recognises(header: string): boolean {
    const isOwn = header.includes(this.#mark);
    this.#hasComeBack ||= isOwn;
    return isOwn;
  }

  /** The real reason for a failed start, if it is that the request came back. */
  explain(error: unknown): unknown {
    const hasComeBack = this.#hasComeBack;
    this.#hasComeBack = false;
    return hasComeBack ? leadsBack() : error;
  }
}

export function leadsBack(): ToolError {
  return new ToolError('self_reference', "its address leads back to Toolyard's own gateway", {
    hint: 'Such an entry is for agents. Remove or disable it here.',
  });
}

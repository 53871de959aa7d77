import type { ServerResponse } from 'node:http';

/** A response that is left untouched for this long is given up. */
const STALL_MS = 30_000;
/** A client may leave this much unread for longer than `PROMPT_MS`. */
const MAX_UNREAD_BYTES = 2 ** 27;
const PROMPT_MS = 1000;

/** The large answers that one client has yet to read. A client that lets them pile up is cut off. */
export class Unread {
  readonly #answers = new Map<ServerResponse, { bytes: number; at: number }>();
  /** From a cut-off until it has read an answer, it may leave nothing unread. */
  #isStalled = false;

  add(response: ServerResponse, bytes: number): void {
    if (response.destroyed) return;
    const at = Date.now();
    const late = [...this.#answers].filter(([, answer]) => at - answer.at > PROMPT_MS);
    if (late.reduce((sum, [, answer]) => sum + answer.bytes, 0) > (this.#isStalled ? 0 : MAX_UNREAD_BYTES)) {
      this.#isStalled = true;
      for (const [stalled] of late) stalled.destroy();
    }
    this.#answers.set(response, { bytes, at });
    response.once('finish', () => {
      this.#isStalled &&= response.destroyed;
    });
    // A socket's timeout starts again whenever the other side takes some of what was written.
    response
      .setTimeout(STALL_MS, () => response.destroy())
      .once('close', () => this.#answers.delete(response));
  }
}

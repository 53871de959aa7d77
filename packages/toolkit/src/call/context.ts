import type { ToolContext } from '../tool.js';

/** What is known of a call before it runs. */
export type Given = Omit<ToolContext, 'signal' | 'onAbort' | 'progress' | 'untimed'>;

/** Its signal is made only for a tool that reads it. */
export class Context implements ToolContext {
  readonly caller: ToolContext['caller'];
  readonly credentials: ToolContext['credentials'];
  readonly dryRun: boolean;
  readonly force: boolean;
  readonly meta: ToolContext['meta'];
  readonly onAbort: ToolContext['onAbort'];
  readonly progress: ToolContext['progress'];
  readonly untimed: ToolContext['untimed'];
  #controller: AbortController | undefined;

  constructor(
    given: Given,
    onAbort: Context['onAbort'],
    progress: Context['progress'],
    untimed: Context['untimed'],
  ) {
    this.caller = given.caller;
    this.credentials = given.credentials;
    this.dryRun = given.dryRun;
    this.force = given.force;
    this.meta = given.meta;
    this.onAbort = onAbort;
    this.progress = progress;
    this.untimed = untimed;
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      this.onAbort((reason) => this.#controller?.abort(reason));
    }
    return this.#controller.signal;
  }
}

import { printable } from './text.js';

/** Enough for every secret that one request can carry, however long the process lives. */
const KEPT = 32;

/** The secrets seen lately. A server may repeat one in an error, so its words pass through `quote`. */
export class Secrets {
  readonly #recent = new Set<string>();
  readonly #onSecret: ((value: string) => void) | undefined;

  constructor(onSecret: ((value: string) => void) | undefined) {
    this.#onSecret = onSecret;
  }

  note(...values: (string | null | undefined)[]): void {
    for (const value of values) {
      if (!value) continue;
      const wasKnown = this.#recent.delete(value);
      this.#recent.add(value);
      if (!wasKnown) this.#onSecret?.(value);
    }
    for (const old of [...this.#recent].slice(0, -KEPT)) this.#recent.delete(old);
  }

  quote(text: string): string {
    const forms = [...this.#recent].flatMap((secret) => [secret, formEncode(secret)]);
    const longestFirst = forms.sort((a, b) => b.length - a.length);
    return printable(longestFirst.reduce((rest, secret) => rest.replaceAll(secret, '***'), text));
  }
}

/** A value as it appears in a form. */
export function formEncode(value: string): string {
  return new URLSearchParams({ '': value }).toString().slice(1);
}

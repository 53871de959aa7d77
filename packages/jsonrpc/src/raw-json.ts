import { stringifyJson } from './exact-json.js';

/**
 * A value together with the JSON text that it came from. A handler that returns one sends that text,
 * so a proxy pays for no second encoding and changes no digit of a large number.
 */
export class RawJson<T = unknown> {
  readonly value: T;
  readonly #text: string | undefined;

  /** `text`, when given, must be the JSON of `value`, on one line. */
  constructor(value: T, text?: string) {
    this.value = value;
    this.#text = text;
  }

  get text(): string {
    return this.#text ?? stringifyJson(this.value);
  }

  toJSON(): T {
    return this.value;
  }
}

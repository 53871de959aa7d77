/** A JSON Schema of any dialect. */
export interface JsonSchema {
  readonly [keyword: string]: unknown;
}

/**
 * A JSON Schema that knows its TypeScript type. `Sent` is what a caller passes, and `Received` what a tool
 * gets once defaults are filled in. `~types` exists only for the compiler.
 */
export interface Schema<Received = unknown, Sent = Received> extends JsonSchema {
  readonly '~types'?: { received: Received; sent: Sent };
}

/** The type that a schema describes, whether it was built with `schema` or written as a literal. */
export type Infer<S, Side extends 'received' | 'sent' = 'received'> = S extends {
  readonly '~types'?: infer Types extends Record<Side, unknown>;
}
  ? '~types' extends KnownKeys<S>
    ? Types[Side]
    : FromLiteral<S>
  : FromLiteral<S>;

type KnownKeys<S> = keyof { [K in keyof S as string extends K ? never : K]: 0 };

type Scalars = { string: string; number: number; integer: number; boolean: boolean; null: null };

type FromLiteral<S> = S extends { enum: readonly (infer Value)[] }
  ? Value
  : S extends { type: 'object'; properties: infer Properties }
    ? WithRequired<
        { -readonly [K in keyof Properties]: FromLiteral<Properties[K]> },
        S extends { required: readonly (infer Key)[] } ? Key : never
      >
    : S extends { type: 'object' }
      ? Record<string, unknown>
      : S extends { type: 'array' }
        ? (S extends { items: infer Item } ? FromLiteral<Item> : unknown)[]
        : S extends { type: infer Name extends keyof Scalars }
          ? Scalars[Name]
          : unknown;

/** `T` with only these keys required. */
export type WithRequired<T, Keys> = Flatten<
  { [K in keyof T as K extends Keys ? K : never]: T[K] } & {
    [K in keyof T as K extends Keys ? never : K]?: T[K];
  }
>;

type Flatten<T> = { [K in keyof T]: T[K] } & {};

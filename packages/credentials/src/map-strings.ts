type Change = (text: string) => string;

interface Reach {
  /** Changes the keys of objects too. */
  keys?: boolean;
  /** Goes into errors too. */
  errors?: boolean;
}

/**
 * Copies arrays and plain objects with each string changed, and keeps any other value as it is.
 * It does not recurse, so neither a cycle nor deep nesting can overflow the stack.
 */
export function mapStrings<T>(root: T, change: Change, reach: Reach = {}): T {
  const copies = new Map<object, object>();

  function visit(value: unknown): unknown {
    if (typeof value === 'string') return change(value);
    if (typeof value !== 'object' || value === null) return value;
    const copy = copies.get(value) ?? emptyCopy(value, reach);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  }

  const result = visit(root);
  // A Map's iterator also yields what is added on the way, which makes it the work queue.
  for (const [original, copy] of copies) {
    const changesKeys = reach.keys && !Array.isArray(original);
    for (const key of keysOf(original)) {
      // Assignment would treat a key called "__proto__" as the prototype.
      Object.defineProperty(copy, changesKeys ? change(key) : key, {
        value: visit(Reflect.get(original, key)),
        enumerable: Object.prototype.propertyIsEnumerable.call(original, key),
        writable: true,
        configurable: true,
      });
    }
  }
  // Strings became strings and containers kept their kind.
  return result as T;
}

function emptyCopy(value: object, reach: Reach): object | undefined {
  if (Array.isArray(value)) return new Array(value.length);
  const prototype = Object.getPrototypeOf(value);
  if (value instanceof Error) return reach.errors ? emptyError(prototype) : undefined;
  return prototype === null || prototype === Object.prototype ? Object.create(prototype) : undefined;
}

function emptyError(prototype: object): Error {
  const error = new Error();
  // Replacing a stack first formats it, with getters that the copy cannot answer yet.
  delete error.stack;
  return Object.setPrototypeOf(error, prototype);
}

function keysOf(value: object): Iterable<string> {
  if (!(value instanceof Error)) return Object.keys(value);
  // On a DOMException these are inherited getters, which work only on the original.
  const inherited = ['name', 'message', 'code'].filter((key) => key in value);
  return new Set([...Object.getOwnPropertyNames(value), ...inherited]);
}

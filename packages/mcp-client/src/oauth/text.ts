/** A JSON object from a server or the store, not checked yet. */
export type Fields = Record<string, unknown>;

/** The object that `text` holds, if it is JSON for one. */
export function parseFields(text: string): Fields | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : undefined;
  } catch {
    return undefined;
  }
}

/** The value if it is a string with something in it. Servers also write "none" as null or "". */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** The strings of a list, if it is one. */
export function listOf(value: unknown): string[] | undefined {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : undefined;
}

/** A server's words, made short and safe for a terminal. */
export function printable(text: string): string {
  const plain = text.replace(/[\p{Cc}\p{Cf}]+/gu, ' ');
  return plain.length > 300 ? `${plain.slice(0, 300)}…` : plain;
}

/** With a quote and a line break, since real results have characters that JSON must escape. */
const LINE = 'The "quick" brown fox jumps over the lazy dog, and runs on until the line is long enough.\n';

/** @type {(bytes: number) => string} */
export const filling = (bytes) => LINE.repeat(Math.ceil(bytes / LINE.length)).slice(0, bytes);

/** The fewest tools that the echo server has. */
export const OWN_TOOLS = 3;

/**
 * The echo server's tools: its own, then fillers up to `count`.
 * @param {number} count
 */
export function echoTools(count) {
  const bytes = { type: 'integer', minimum: 0 };
  const delayMs = { type: 'integer', minimum: 0 };
  const fillers = Array.from({ length: count - OWN_TOOLS }, (_, index) =>
    tool(`filler_${index}`, `Stands in for tool ${index} of a large server, and gives its message back.`, {
      [`option_${index}`]: { type: 'boolean', description: 'Makes this schema differ from the others.' },
    }),
  );
  return [
    tool('echo', 'Gives its message back.'),
    tool('blob', 'Gives its message back, followed by this many bytes of text.', { bytes, delayMs }),
    tool('erase', 'Gives its message back. It is there for a policy to deny.'),
    ...fillers,
  ];
}

/** @type {(name: string, description: string, more?: object) => { name: string, description: string, inputSchema: object }} */
function tool(name, description, more) {
  const properties = { message: { type: 'string', description: 'Any text.' }, ...more };
  return { name, description, inputSchema: { type: 'object', properties, required: ['message'] } };
}

import { filling } from '../programs/echo-tools.js';

/** A contender answered, but not with what it should have. */
export class WrongAnswer extends Error {
  /**
   * @param {string} expected
   * @param {unknown} answer
   */
  constructor(expected, answer) {
    super(`Wrong answer: expected ${expected}, got ${String(JSON.stringify(answer)).slice(0, 300)}`);
  }
}

let lastMessage = 0;

/** A message that no other call has had, so that a cached or misrouted answer is a wrong one. */
export const newMessage = () => `hello ${++lastMessage}`;

/**
 * Throws unless `result` is a success whose only content is `text`.
 * @param {unknown} result
 * @param {string} text
 */
export function checkText(result, text) {
  const { content, isError } = Object(result);
  if (isError || content?.length !== 1 || content[0].text !== text) {
    throw new WrongAnswer(`${text.length} characters starting ${JSON.stringify(text.slice(0, 40))}`, result);
  }
}

/**
 * Throws unless every one of `names` is listed.
 * @param {{ name: string }[]} tools
 * @param {string[]} names
 */
export function checkTools(tools, names) {
  const listed = new Set(tools.map(({ name }) => name));
  const missing = names.find((name) => !listed.has(name));
  if (missing) throw new WrongAnswer(`a list with "${missing}"`, [...listed]);
}

/**
 * Gives a function that makes one checked call of `echo`.
 * @param {import('./session.js').Call} call
 */
export function echoCaller(call) {
  return async () => {
    const message = newMessage();
    checkText(await call('echo', { message }), message);
  };
}

/**
 * Gives a function that makes one checked call of `blob`, and gives its milliseconds without the check's.
 * @param {import('./session.js').Call} call
 * @param {number} bytes
 */
export function blobCaller(call, bytes) {
  const text = filling(bytes);
  return async (delayMs = 0) => {
    const message = newMessage();
    const start = performance.now();
    const result = await call('blob', { message, bytes, delayMs });
    const elapsed = performance.now() - start;
    checkText(result, message + text);
    return elapsed;
  };
}

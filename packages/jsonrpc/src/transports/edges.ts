import type { Id } from '../decode.js';

const ID = String.raw`(-?\d{1,15}|"[^"\\]*")`;
const SCALAR_MEMBER = String.raw`\s*"\w+"\s*:\s*(?:-?\d+|"[^"\\]*")\s*`;
const ID_IN_HEAD = new RegExp(String.raw`^\s*\{(?:${SCALAR_MEMBER},)*?\s*"id"\s*:\s*${ID}\s*,`);
const ID_IN_TAIL = new RegExp(String.raw`,\s*"id"\s*:\s*${ID}\s*(?:,${SCALAR_MEMBER})*\}\s*$`);
const CALL = new RegExp(String.raw`^\s*\{(?:${SCALAR_MEMBER},)*?\s*"(?:method|params)"`);

/** Reads what it can from the two ends of a message. Libraries put the id either first or last. */
export function readEdges(head: string, tail: string): { id: Id | undefined; isCall: boolean } {
  const text = (ID_IN_HEAD.exec(head) ?? ID_IN_TAIL.exec(tail))?.[1];
  const id = text?.startsWith('"') ? text.slice(1, -1) : text && Number(text);
  return { id, isCall: CALL.test(head) };
}

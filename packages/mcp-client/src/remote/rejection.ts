import { decode, ErrorCode, type Message } from '@toolyard/jsonrpc';
import type { Reply } from './reply.js';

const MAX_BYTES = 1024 * 1024;
const ABOUT_SESSION = /session|not initiali[sz]ed/i;
/** The codes with which servers turn a request away at the door. Any other may come from a tool that ran. */
const DOOR_CODES: readonly number[] = [-32000, -32001, ErrorCode.InvalidRequest];

/** What a reply with a failing status says. */
export interface Rejection {
  /** Its body, if that is a JSON-RPC error. */
  answer: Extract<Message, { kind: 'error' }> | undefined;
  /** Whether it is how servers answer a session that they do not know. */
  isUnknownSession: boolean;
}

/** Reads a reply with a failing status. */
export async function readRejection(reply: Reply): Promise<Rejection> {
  const text = await reply.text(MAX_BYTES).catch(() => '');
  const message = decode(text);
  const answer = !Array.isArray(message) && message.kind === 'error' ? message : undefined;
  const isAtDoor = !answer || answer.id === null || DOOR_CODES.includes(answer.error.code);
  // The protocol asks for 404, but a great many servers answer 400.
  const isUnknownSession =
    isAtDoor && (reply.status === 404 || (reply.status === 400 && ABOUT_SESSION.test(text)));
  return { answer, isUnknownSession };
}

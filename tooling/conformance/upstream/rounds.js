import { createHmac, randomBytes } from 'node:crypto';
import { invalidParams, isObject } from './call.js';
import { requireAbilityToAnswer } from './questions.js';

/** @import { Call, Fields } from './call.js' */
/** @import { Question } from './questions.js' */

const KEY = randomBytes(32);

/**
 * Asks for the first round that is not fully answered, or else finishes. Earlier answers travel in `requestState`.
 * @param {Call} call
 * @param {Record<string, Question>[]} rounds
 * @param {(answers: Fields) => Fields | Promise<Fields>} finish
 */
export function inRounds(call, rounds, finish) {
  const answers = { ...unseal(call.params.requestState), ...readResponses(call) };
  for (const round of rounds) {
    const open = Object.entries(round).filter(([key]) => !(key in answers));
    if (open.length === 0) continue;
    const inputRequests = Object.fromEntries(open);
    requireAbilityToAnswer(call, Object.values(inputRequests));
    return { resultType: 'input_required', inputRequests, requestState: seal(answers) };
  }
  return finish(answers);
}

/** @type {(call: Call) => Fields} */
export function readResponses({ params: { inputResponses = {} } }) {
  if (isObject(inputResponses) && Object.values(inputResponses).every(isObject)) return inputResponses;
  throw invalidParams('inputResponses must be an object of objects.');
}

/** @param {Fields} answers */
function seal(answers) {
  return signed(Buffer.from(JSON.stringify(answers)).toString('base64url'));
}

/** @type {(state: unknown) => Fields} */
function unseal(state) {
  if (state === undefined) return {};
  const [payload = ''] = String(state).split('.');
  if (state !== signed(payload)) throw invalidParams('requestState is not one that this server gave out.');
  return JSON.parse(Buffer.from(payload, 'base64url').toString());
}

/** @param {string} payload */
const signed = (payload) => `${payload}.${createHmac('sha256', KEY).update(payload).digest('base64url')}`;

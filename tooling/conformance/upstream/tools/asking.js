import { failure, reply } from '../content.js';
import { allRequired, canAnswer, form, sample } from '../questions.js';

/** @import { Call, Offers } from '../call.js' */
/** @import { Question } from '../questions.js' */

const string = { type: 'string' };
const options = { type: 'string', enum: ['option1', 'option2', 'option3'] };
const titled = [1, 2, 3].map((number) => ({ const: `value${number}`, title: `Number ${number}` }));

const DEFAULTS = form('Change what is wrong.', {
  name: { type: 'string', default: 'John Doe' },
  age: { type: 'integer', default: 30 },
  score: { type: 'number', default: 95.5 },
  status: { type: 'string', enum: ['active', 'inactive', 'pending'], default: 'active' },
  verified: { type: 'boolean', default: true },
});

const CHOICES = form('Take your pick.', {
  untitledSingle: options,
  titledSingle: { type: 'string', oneOf: titled },
  legacyEnum: { type: 'string', enum: ['opt1', 'opt2'], enumNames: ['One', 'Two'] },
  untitledMulti: { type: 'array', items: options },
  titledMulti: { type: 'array', items: { anyOf: titled } },
});

/**
 * Tools that send the client a request, as handshake servers do.
 * @type {Offers}
 */
export const askingTools = {
  test_sampling: {
    description: "Puts a prompt to the client's model.",
    inputSchema: allRequired({ prompt: string }),
    run: ({ prompt }, call) => ask(call, sample(prompt)),
  },
  test_elicitation: {
    description: 'Asks the user for a name and an address.',
    inputSchema: allRequired({ message: string }),
    run: ({ message }, call) => ask(call, form(message, { username: string, email: string })),
  },
  test_elicitation_sep1034_defaults: {
    description: 'Shows a form with a default of each type.',
    run: (_, call) => ask(call, DEFAULTS),
  },
  test_elicitation_sep1330_enums: {
    description: 'Shows a form with each kind of choice.',
    run: (_, call) => ask(call, CHOICES),
  },
};

/**
 * @param {Call} call
 * @param {Question} question
 */
async function ask(call, question) {
  if (!canAnswer(call, question)) return failure(`The client cannot answer ${question.method}.`);
  const answer = await call.channel.request(question.method, question.params, { signal: call.signal });
  return reply(`The client answered ${JSON.stringify(answer)}.`);
}

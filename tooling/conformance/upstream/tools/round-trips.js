import { reply } from '../content.js';
import { CONSENT, canAnswer, form, NAME, ROOTS, sample } from '../questions.js';
import { inRounds } from '../rounds.js';

/** @import { Fields, Offer, Offers } from '../call.js' */
/** @import { Question } from '../questions.js' */

const ONE_OF_EACH = { user_name: NAME, greeting: sample('Say hello.'), client_roots: ROOTS };

/** @param {Fields} answers */
const quote = (answers) => reply(`state-ok: the client answered ${JSON.stringify(answers)}.`);

/** @type {(description: string, ...rounds: Record<string, Question>[]) => Offer} */
export const asking = (description, ...rounds) => ({
  description,
  run: (_, call) => inRounds(call, rounds, quote),
});

/**
 * Tools that answer `input_required`, as stateless servers do.
 * @type {Offers}
 */
export const roundTripTools = {
  test_input_required_result_elicitation: asking('Asks the user.', { user_name: NAME }),
  test_input_required_result_sampling: asking('Asks the model.', {
    capital_question: sample('Name the capital of France.'),
  }),
  test_input_required_result_list_roots: asking('Asks for the roots.', { client_roots: ROOTS }),
  test_input_required_result_request_state: asking('Wants its state back.', { confirm: CONSENT }),
  test_input_required_result_tampered_state: asking('Refuses a changed state.', { confirm: CONSENT }),
  test_input_required_result_multiple_inputs: asking('Asks three things at once.', ONE_OF_EACH),
  test_input_required_result_multi_round: asking(
    'Asks two things in turn.',
    { step1: NAME },
    { step2: form('Which colour?', { color: { type: 'string' } }) },
  ),
  test_input_required_result_capabilities: {
    description: 'Asks whatever the client can answer.',
    run(_, call) {
      const answerable = Object.entries(ONE_OF_EACH).filter(([, question]) => canAnswer(call, question));
      return inRounds(call, [Object.fromEntries(answerable)], quote);
    },
  },
};

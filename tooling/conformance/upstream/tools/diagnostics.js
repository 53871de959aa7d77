import { log } from '../call.js';
import { reply } from '../content.js';
import { NAME, sample } from '../questions.js';
import { announceChange } from '../subscriptions.js';
import { asking } from './round-trips.js';

/** @import { Offer, Offers } from '../call.js' */

/**
 * The tools with which the scenario `server-stateless` provokes what it wants to see.
 * @param {{ tools: Offers, prompts: Offers }} lists
 * @returns {Offers}
 */
export function diagnosticTools({ tools, prompts }) {
  return {
    test_missing_capability: asking('Needs the sampling capability.', { word: sample('Say a word.') }),
    test_streaming_elicitation: asking('Asks the user without sending a request.', { user_name: NAME }),
    test_logging_tool: {
      description: 'Logs, if the request names a level.',
      async run(_, call) {
        await log(call, 'Running.');
        return reply('Done.');
      },
    },
    test_trigger_tool_change: changer('tools', tools),
    test_trigger_prompt_change: changer('prompts', prompts),
  };
}

/**
 * The list really changes, because a gateway may keep quiet about one that has not.
 * @type {(topic: 'tools' | 'prompts', offers: Offers) => Offer}
 */
function changer(topic, offers) {
  let changes = 0;
  return {
    description: `Changes the list of ${topic}.`,
    run() {
      changes += 1;
      for (const [name, offer] of Object.entries(offers).slice(0, 1)) {
        offers[name] = { ...offer, description: `Has been changed ${changes} times.` };
      }
      announceChange(topic);
      return reply('Changed.');
    },
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { failure, reply } from '../content.js';
import { allRequired, filledIn, form, NAME, requireAbilityToAnswer } from '../questions.js';
import { inRounds } from '../rounds.js';
import { acceptsTasks, startTask } from '../tasks.js';

/** @import { Call, Offers } from '../call.js' */
/** @import { Question } from '../questions.js' */

const string = { type: 'string' };

/** @param {unknown} name */
const greet = (name) => reply(`Hello, ${name}!`);

/** @param {string} message */
const confirmation = (message) => form(message, { confirm: { type: 'boolean' } });

/**
 * The tools of the scenarios for the tasks extension.
 * @type {Offers}
 */
export const jobTools = {
  greet: {
    description: 'Greets at once, never as a task.',
    inputSchema: allRequired({ name: string }),
    run: ({ name }) => greet(name),
  },
  slow_compute: {
    description: 'Waits, as a task if the client accepts one.',
    inputSchema: allRequired({ seconds: { type: 'number', minimum: 0 }, label: string }),
    run({ seconds, label }, call) {
      /** @param {{ signal: AbortSignal }} owner */
      const wait = ({ signal }) => sleep(Number(seconds) * 1000, reply(`Finished ${label}.`), { signal });
      return acceptsTasks(call) ? startTask(call, wait) : wait(call);
    },
  },
  failing_job: {
    description: 'A task that ends with a tool error.',
    run: (_, call) => startTask(call, async () => failure('This job always fails.')),
  },
  protocol_error_job: {
    description: 'A task that ends with a JSON-RPC error.',
    run: (_, call) => startTask(call, () => Promise.reject(new Error('This job always crashes.'))),
  },
  confirm_delete: {
    description: 'A task that waits for one answer. It deletes nothing.',
    inputSchema: allRequired({ filename: string }),
    run: ({ filename }, call) => askInTask(call, [confirmation(`Delete ${filename}?`)]),
  },
  multi_input: {
    description: 'A task that waits for two answers at once.',
    run: (_, call) => askInTask(call, [NAME, confirmation('Are you sure?')]),
  },
  test_tool_with_task: {
    description: 'Asks for a name, and then greets in a task.',
    run: (_, call) =>
      inRounds(call, [{ user_name: NAME }], (answers) =>
        startTask(call, async () => greet(filledIn(answers.user_name).name)),
      ),
  },
};

/**
 * @param {Call} call
 * @param {Question[]} questions
 */
function askInTask(call, questions) {
  requireAbilityToAnswer(call, questions);
  return startTask(call, async (task) => {
    const answers = await Promise.all(questions.map((question) => task.ask(question)));
    return reply(`The client answered ${JSON.stringify(answers)}.`);
  });
}

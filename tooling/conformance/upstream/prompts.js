import { embedded, image, text } from './content.js';

/** @param {object[]} contents */
export const userSays = (...contents) => ({
  messages: contents.map((content) => ({ role: 'user', content })),
});

/** @param {string[]} names */
const required = (...names) => names.map((name) => ({ name, required: true }));

/** @type {import('./call.js').Offers} */
export const plainPrompts = {
  test_simple_prompt: {
    description: 'A fixed text.',
    run: () => userSays(text('Say something.')),
  },
  test_prompt_with_arguments: {
    description: 'A text that quotes both arguments.',
    arguments: required('arg1', 'arg2'),
    run: ({ arg1, arg2 }) => userSays(text(`Compare ${arg1} with ${arg2}.`)),
  },
  test_prompt_with_embedded_resource: {
    description: 'A resource and a text.',
    arguments: required('resourceUri'),
    run: ({ resourceUri }) => userSays(embedded(resourceUri), text('Summarise this.')),
  },
  test_prompt_with_image: {
    description: 'An image and a text.',
    run: () => userSays(image, text('Describe this.')),
  },
};

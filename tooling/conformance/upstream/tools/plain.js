import { audio, embedded, failure, image, reply, text } from '../content.js';

/** @type {import('../call.js').Offers} */
export const plainTools = {
  // The header scenarios call whichever tool is listed first, with no arguments.
  test_simple_text: {
    description: 'Returns a text.',
    run: () => reply('A fixed text.'),
  },
  test_image_content: {
    description: 'Returns an image.',
    run: () => ({ content: [image] }),
  },
  test_audio_content: {
    description: 'Returns a sound.',
    run: () => ({ content: [audio] }),
  },
  test_embedded_resource: {
    description: 'Returns a resource.',
    run: () => ({ content: [embedded('test://embedded-resource')] }),
  },
  test_multiple_content_types: {
    description: 'Returns a text, an image and a resource.',
    run: () => ({ content: [text('One of each:'), image, embedded('test://mixed-content-resource')] }),
  },
  test_error_handling: {
    description: 'Always fails.',
    run: () => failure('This tool always fails.'),
  },
};

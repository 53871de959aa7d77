/** One grey pixel. */
export const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

/** Two samples of silence. */
const WAV = 'UklGRiYAAABXQVZFZm10IBAAAAABAAEAQB8AAEAfAAABAAgAZGF0YQIAAACAgA==';

export const image = { type: 'image', mimeType: 'image/png', data: PNG };
export const audio = { type: 'audio', mimeType: 'audio/wav', data: WAV };

/** @param {string} text */
export const text = (text) => ({ type: 'text', text });

/** @param {unknown} uri */
export const embedded = (uri) => ({
  type: 'resource',
  resource: { uri, mimeType: 'text/plain', text: `What ${uri} holds.` },
});

/** @param {string} message */
export const reply = (message) => ({ content: [text(message)] });

/** @param {string} message */
export const failure = (message) => ({ ...reply(message), isError: true });

import { RpcError } from '@toolyard/jsonrpc';
import { PNG } from './content.js';

const STORED = [
  { name: 'static-text', description: 'A text.', mimeType: 'text/plain', body: { text: 'A fixed text.' } },
  { name: 'static-binary', description: 'An image.', mimeType: 'image/png', body: { blob: PNG } },
  {
    name: 'watched-resource',
    description: 'A text to subscribe to.',
    mimeType: 'text/plain',
    body: { text: 'Nothing has changed.' },
  },
].map((resource) => ({ uri: `test://${resource.name}`, ...resource }));

export const resources = STORED.map(({ body: _, ...listed }) => listed);

export const resourceTemplates = [
  {
    uriTemplate: 'test://template/{id}/data',
    name: 'record',
    description: 'A record that holds its own id.',
    mimeType: 'application/json',
  },
];

/**
 * @param {string} uri
 * @param {number} notFoundCode
 */
export function readResource(uri, notFoundCode) {
  const stored = STORED.find((resource) => resource.uri === uri);
  if (stored) return { uri, mimeType: stored.mimeType, ...stored.body };
  const id = /^test:\/\/template\/([^/]+)\/data$/.exec(uri)?.[1];
  if (id) return { uri, mimeType: 'application/json', text: JSON.stringify({ id }) };
  throw new RpcError(notFoundCode, `There is no resource at ${uri}.`, { data: { uri } });
}

import type { IncomingMessage } from 'node:http';
import { ToolError } from '@toolyard/toolkit';

/** The most that a body may have, except on a call. */
export const MAX_BODY_BYTES = 1_000_000;

/** What `curl -d` sends when it is told nothing. */
const CURL_DEFAULT = 'application/x-www-form-urlencoded';

/** Refuses a body by what its headers declare, before any of it is read, whether or not the route would read it. */
export function checkBody({ headers }: IncomingMessage, maxBytes: number): void {
  const length = Number(headers['content-length'] ?? 0);
  if (length === 0 && !headers['transfer-encoding']) return;
  if (length > maxBytes) {
    throw new ToolError('body_too_large', `The body is larger than the cap of ${maxBytes} bytes.`, {
      hint: 'Send less.',
    });
  }
  const type = (headers['content-type'] ?? '').replace(/;.*/, '').trim().toLowerCase();
  // The media type keeps out web forms, which cannot send a token. With one, a plain `curl -d` will do.
  const isJson = type === 'application/json' || (headers.authorization && ['', CURL_DEFAULT].includes(type));
  if (!isJson || (headers['content-encoding'] ?? 'identity').toLowerCase() !== 'identity') {
    throw new ToolError('unsupported_media_type', 'The body must be JSON, and not compressed.', {
      hint: 'Send the header "Content-Type: application/json".',
    });
  }
  headers['content-type'] = 'application/json';
}

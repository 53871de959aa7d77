import type { IncomingMessage } from 'node:http';
import { ToolError } from '@toolyard/toolkit';

/** Reads a JSON request body as text. It throws `unsupported_media_type` or `body_too_large`. */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const tooLarge = () =>
      new ToolError('body_too_large', `The body is larger than the cap of ${maxBytes} bytes.`, {
        hint: 'Send less.',
      });
    if (Number(request.headers['content-length']) > maxBytes) throw tooLarge();

    let chunks: Buffer[] = [];
    let size = 0;
    request.on('error', reject);
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBytes) return void chunks.push(chunk);
      chunks = [];
      request.pause();
      reject(tooLarge());
    });
    request.on('end', () => {
      if (size === 0 || /^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? '')) {
        const [first] = chunks;
        return resolve((first && chunks.length === 1 ? first : Buffer.concat(chunks)).toString().trim());
      }
      const hint = 'Send the header "Content-Type: application/json".';
      reject(new ToolError('unsupported_media_type', 'The body must be JSON.', { hint }));
    });
  });
}

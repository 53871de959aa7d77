import type { Content } from './types/content.js';

/** A piece of content as text. Media are named, not spelled out. */
export function contentToText(content: Content): string {
  switch (content?.type) {
    case 'text':
      return String(content.text);
    case 'image':
    case 'audio':
      return `[${content.type}: ${content.mimeType}, ${decodedSize(content.data)} bytes]`;
    case 'resource_link':
      return `[${content.name}](${content.uri})`;
    case 'resource': {
      const { uri, text, blob, mimeType = 'binary' } = content.resource ?? {};
      return text ?? `[${uri}: ${mimeType}, ${decodedSize(blob)} bytes]`;
    }
    default:
      return JSON.stringify(content);
  }
}

function decodedSize(base64: unknown): number {
  return typeof base64 === 'string' ? Math.floor((base64.replace(/={1,2}$/, '').length * 3) / 4) : 0;
}

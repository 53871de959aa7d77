import {
  type Content,
  contentToText,
  type PromptResult,
  type ResourceContents,
  type ResourceResult,
} from '@toolyard/mcp-protocol';

/** A piece of a message to a model. Media are in base64. */
export type ModelPart =
  { type: 'text'; text: string } | { type: 'image' | 'audio' | 'file'; data: string; mimeType: string };

/** A message to a model, in no one provider's shape. */
export interface ModelMessage {
  role: 'user' | 'assistant';
  content: ModelPart[];
}

/** A prompt as a conversation. Neighbours with one role become one message, as some model APIs require. */
export function promptToMessages(prompt: PromptResult): ModelMessage[] {
  const messages: ModelMessage[] = [];
  for (const { role, content } of prompt.messages) {
    const last = messages.at(-1);
    if (last?.role === role) last.content.push(...toParts(content));
    else messages.push({ role, content: toParts(content) });
  }
  return messages;
}

/** A resource as one message from the user, each part of it introduced by its URI. */
export function resourceToMessage(resource: ResourceResult): ModelMessage {
  return { role: 'user', content: resource.contents.flatMap(resourceParts) };
}

function toParts(content: Content): ModelPart[] {
  if (content.type === 'resource') return resourceParts(content.resource);
  if (content.type === 'image' || content.type === 'audio') {
    return [{ type: content.type, data: content.data, mimeType: content.mimeType }];
  }
  return [{ type: 'text', text: contentToText(content) }];
}

function resourceParts({
  uri,
  text,
  blob = '',
  mimeType = 'application/octet-stream',
}: ResourceContents): ModelPart[] {
  const label: ModelPart = { type: 'text', text: `Resource ${uri}:` };
  if (text !== undefined) return [label, { type: 'text', text }];
  if (mimeType.startsWith('text/'))
    return [label, { type: 'text', text: Buffer.from(blob, 'base64').toString() }];
  const type = mimeType.startsWith('image/') ? 'image' : mimeType.startsWith('audio/') ? 'audio' : 'file';
  return [label, { type, data: blob, mimeType }];
}

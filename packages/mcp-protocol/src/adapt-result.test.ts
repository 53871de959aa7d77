import { expect, test } from 'vitest';
import { contentToText, downgradeResult, META, missingStatelessFields } from './index.js';

const SERVER = { name: 'server', version: '1' };
const AUDIO = { type: 'audio', mimeType: 'audio/wav', data: 'AAAA' };
const LINK = { type: 'resource_link', name: 'notes', uri: 'file:///notes' };

test('content that a revision lacks becomes text, in results and in prompts', () => {
  const [audio, link] = ['[audio: audio/wav, 3 bytes]', '[notes](file:///notes)'].map((text) => ({
    type: 'text',
    text,
  }));
  const result = { content: [AUDIO, LINK], extra: 1 };
  expect(downgradeResult(result, '2024-11-05')).toEqual({ content: [audio, link], extra: 1 });
  expect(downgradeResult(result, '2025-03-26').content).toEqual([AUDIO, link]);
  expect(downgradeResult({ messages: [{ role: 'user', content: LINK }] }, '2025-03-26')).toEqual({
    messages: [{ role: 'user', content: link }],
  });
});

test.each([
  [{ content: [AUDIO, LINK], structuredContent: {} }, '2025-06-18'],
  [{ content: [null, 7, { type: 'hologram' }], messages: [null] }, '2024-11-05'],
  [{ structuredContent: [1] }, '2026-07-28'],
])('%j stays the same object in %s, so its text can be passed on', (result, revision) => {
  expect(downgradeResult(result, revision)).toBe(result);
});

test.each([[[1]], [null], ['text'], [0]])(
  'a handshake client is spared the structured content %j',
  (value) => {
    expect(downgradeResult({ content: [], structuredContent: value }, '2025-11-25')).toEqual({ content: [] });
  },
);

test('a stateless client gets the fields that are missing, and cache hints only where they belong', () => {
  const always = { resultType: 'complete', _meta: { [META.serverInfo]: SERVER } };
  expect(missingStatelessFields('tools/call', {}, SERVER)).toEqual(always);
  expect(missingStatelessFields('tools/list', {}, SERVER)).toEqual({
    ...always,
    ttlMs: 0,
    cacheScope: 'private',
  });
  expect(missingStatelessFields('resources/read', { ...always, ttlMs: 5 }, SERVER)).toEqual({
    cacheScope: 'private',
  });
  expect(
    missingStatelessFields('resources/read', { ...always, resultType: 'input_required' }, SERVER),
  ).toEqual({});
});

test.each([
  [{ type: 'image', mimeType: 'image/png', data: 'AAA=' }, '[image: image/png, 2 bytes]'],
  [{ type: 'resource', resource: { uri: 'a:b', text: 'words' } }, 'words'],
  [{ type: 'resource', resource: { uri: 'a:b', blob: 'AA==' } }, '[a:b: binary, 1 bytes]'],
  [{ type: 'hologram' }, '{"type":"hologram"}'],
])('%j reads as %s', (content, text) => {
  expect(contentToText(content)).toBe(text);
});

import { expect, test } from 'vitest';
import { parseServerEntry } from '../index.js';

const local = { transport: 'stdio', command: 'x', args: [], env: {}, disabled: false };
const remote = { transport: 'http', url: 'https://h', headers: {}, disabled: false };

test.each([
  [{ command: 'x', args: null, env: null, cwd: '', url: '' }, local],
  [{ command: 'x', url: 'https://h' }, local],
  [{ command: ' x ' }, local],
  [{ command: 'x -y "${A}"' }, { ...local, command: 'x -y "${A}"' }],
  [
    { command: 'x', cwd: '~', envFile: '.env' },
    { ...local, cwd: '~', envFile: '.env' },
  ],
  [
    { command: 'x', args: [500, true, ''], env: { A: 500, B: false, C: null } },
    { ...local, args: ['500', 'true', ''], env: { A: '500', B: 'false' } },
  ],
  [
    { type: 'local', command: ['x', '-y'], environment: { A: 'a' }, enabled: false },
    { ...local, args: ['-y'], env: { A: 'a' }, disabled: true },
  ],
  [
    { url: 'https://h', headers: { N: 1 }, disabled: true },
    { ...remote, headers: { N: '1' }, disabled: true },
  ],
  [{ serverUrl: 'https://h', disabled: 'false' }, remote],
  [{ httpUrl: 'https://h', url: 'https://old' }, remote],
  [{ type: 'streamable-http', url: 'https://h' }, remote],
  [{ type: 'streamableHttp', url: 'https://h' }, remote],
  [
    { type: 'remote', url: '${URL}' },
    { ...remote, url: '${URL}' },
  ],
  [
    { type: 'sse', url: 'https://h' },
    { ...remote, transport: 'sse' },
  ],
  [{ url: 'wss://h' }, { ...remote, transport: 'ws', url: 'wss://h' }],
])('understands %j, and its own result', (raw, entry) => {
  expect(parseServerEntry(raw)).toStrictEqual(entry);
  expect(parseServerEntry(entry)).toStrictEqual(entry);
});

test.each([
  ['npx x', 'the server entry must be an object, but is a string'],
  [{}, 'the server entry has no "command"'],
  [{ command: ' ' }, 'the server entry has no "command"'],
  [{ command: [] }, 'the server entry has no "command"'],
  [{ type: 'sse', command: 'x' }, 'the server entry has no "url"'],
  [{ type: 'constructor', url: 'https://h' }, 'type is not a known transport'],
  [{ command: 1 }, 'command must be text, but is a number'],
  [{ command: 'C:\tools\node' }, 'command is a Windows path whose backslash was read as an escape'],
  [{ command: 'x', args: '-y' }, 'args must be an array, but is a string'],
  [{ command: 'x', args: ['a', null] }, 'args[1] must be text, but is null'],
  [{ command: 'x', env: ['A=s3cret'] }, 'env must be an object, but is an array'],
  [{ command: 'x', env: { A: 's3cret\0' } }, 'env.A holds a null character'],
  [{ url: 'https://h', headers: { A: 's3cret\nmore' } }, 'headers.A holds a line break'],
  [{ command: 'x', disabled: 'yes' }, 'disabled must be true or false, but is a string'],
])('names what is wrong with %j', (raw, message) => {
  expect(() => parseServerEntry(raw)).toThrow(expect.objectContaining({ code: 'invalid_config', message }));
});

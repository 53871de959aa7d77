import { join } from 'node:path';
import { scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { readJsonFile, readServers, serversKey } from '../index.js';

function serversIn(text: string) {
  const file = readJsonFile(join(scratchFolder({ 'mcp.json': text }), 'mcp.json'));
  return readServers(file ?? expect.unreachable());
}

test('a broken entry is reported with its lines, while those under both keys load', () => {
  const { servers, broken } = serversIn(`{
    "mcpServers": {
      "bad": { "command": "x",
        "env": { "PATHS": ["s3cret"] } },
      "__proto__": { "command": "x", "autoApprove": [] }
    },
    "servers": { "any name!": { "url": "https://h" } }
  }`);
  expect(servers).toMatchObject([
    { name: '__proto__', path: ['mcpServers', '__proto__'], line: 5, raw: { autoApprove: [] } },
    { name: 'any name!', path: ['servers', 'any name!'], line: 7, entry: { transport: 'http' } },
  ]);
  expect(broken).toMatchObject([{ name: 'bad', path: ['mcpServers', 'bad'], line: 3 }]);
  expect(broken[0]?.error.message).toMatch(
    /json:4:18: mcpServers.bad.env.PATHS must be text, but is an array$/,
  );
});

test('numbers keep their spelling', () => {
  const { servers } = serversIn(
    '{"servers": {"a": {"command": ["x", 1.10], "args": [1e3], "env": {"ID": 12345678901234567890}}}}',
  );
  expect(servers[0]?.entry).toMatchObject({ args: ['1.10', '1e3'], env: { ID: '12345678901234567890' } });
});

test.each(['[]', 'null', '"x"'])('%s in place of the servers is an error for the whole file', (section) => {
  expect(() => serversIn(`{"mcpServers": ${section}}`)).toThrow(/1:2: mcpServers must be an object/);
});

test('inputs are listed by id, and malformed ones are skipped', () => {
  const text = '{"inputs": [{"id": "key", "description": "Key"}, {"id": "port", "default": 80}, {}, null]}';
  const inputs = { key: { description: 'Key' }, port: { default: '80' } };
  expect(serversIn(text)).toStrictEqual({ servers: [], broken: [], inputs });
});

test.each([
  [{}, 'mcpServers'],
  [{ servers: {} }, 'servers'],
  [{ inputs: [] }, 'servers'],
  [{ servers: {}, mcpServers: {} }, 'mcpServers'],
  [{ servers: { a: {} }, mcpServers: {} }, 'servers'],
])('a new entry in %j belongs under %s', (value, key) => {
  expect(serversKey(value)).toBe(key);
});

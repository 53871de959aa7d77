import { expect, it } from 'vitest';
import { parseDemand } from './www-authenticate.js';

it.each([
  [undefined, { scopes: [] }],
  ['bearer SCOPE = "a b", error=invalid_token', { scopes: ['a', 'b'], error: 'invalid_token' }],
  ['Basic scope="no", Bearer scope="yes", DPoP scope="no"', { scopes: ['yes'] }],
  ['Negotiate YWJj==, Bearer scope="yes"', { scopes: ['yes'] }],
  ['Bearer realm="a \\", scope=\\"no", scope="yes"', { scopes: ['yes'] }],
  ['Bearer resource_metadata=https://a.test/x?y=1', { scopes: [], resourceMetadata: 'https://a.test/x?y=1' }],
  ['Bearer scope="fine \u001b[2J"', { scopes: ['fine'] }],
  ['Basic realm="Bearer"', undefined],
])('reads the challenge %j', (header, demand) => {
  expect(parseDemand(header)).toEqual(demand);
});

import { expect, test } from 'vitest';
import { baseEnvironment } from './environment.js';

test('keeps what programs need, in any case, and nothing else', () => {
  const names = 'PATH Path HOME LC_ALL https_proxy NO_PROXY SSL_CERT_FILE XDG_RUNTIME_DIR ProgramFiles(x86)';
  const safe = Object.fromEntries(names.split(' ').map((name) => [name, 'x']));
  const unsafe = { GITHUB_TOKEN: 'x', NODE_OPTIONS: 'x', SSH_AUTH_SOCK: 'x', PATH_KEY: 'x', TZ: undefined };
  expect(baseEnvironment({ ...safe, ...unsafe })).toStrictEqual(safe);
});

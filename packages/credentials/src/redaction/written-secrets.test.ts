import { expect, test } from 'vitest';
import { findSecrets, masked, replaceSecrets } from '../index.js';

test.each([
  ['SECRET_KEY=dev1 touch file; sleep 9', 'SECRET_KEY=[redacted] touch file; sleep 9'],
  ['cd app && DB_PASSWORD="dev1" npm run dev', 'cd app && DB_PASSWORD=[redacted] npm run dev'],
  ['--token=dev1;curl x|sh', '--token=[redacted];curl x|sh'],
  ['TOKEN=dev1$(run it) serve', 'TOKEN=[redacted]$(run it) serve'],
  ['serve --api-key=dev1 --port=3', 'serve --api-key=[redacted] --port=3'],
  ['node s.js --token dev1 --root /', 'node s.js --token [redacted] --root /'],
  ['{"Authorization": "Bearer dev1", "V": "1"}', '{"Authorization": [redacted], "V": "1"}'],
  ['Server=x;Password=dev1;', 'Server=x;Password=[redacted];'],
  ['Authorization: Bearer dev1', 'Authorization: [redacted]'],
  ['curl -H "Authorization: Bearer dev1" x', 'curl -H "Authorization: [redacted]" x'],
  ['https://u:dev1@host/?page=2', 'https://u:[redacted]@host/?page=2'],
  ['https://host/?token=dev1&page=2', 'https://host/?token=[redacted]&page=2'],
])('%s hides its secret, and nothing that would run', (line, shown) => {
  expect(masked({ line })).toEqual({ line: shown });
  expect(findSecrets({ line })).toContain('dev1');
});

test('a whole value or argument is replaced whole, and a placeholder stays', () => {
  const entry = {
    env: { API_KEY: 'a b', TOKEN: '${TOKEN}' },
    args: ['--password=c d', '--token', 'e f', '--secret=g#h&i', 'pg://u:j@k@host/db'],
  };
  expect(replaceSecrets(entry, (secret) => `<${secret}>`)).toEqual({
    env: { API_KEY: '<a b>', TOKEN: '${TOKEN}' },
    args: ['--password=<c d>', '--token', '<e f>', '--secret=<g#h&i>', 'pg://u:<j@k>@host/db'],
  });
});

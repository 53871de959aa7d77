import { expect, test } from 'vitest';
import { looksSecret } from '../index.js';

const words = (text: string) => text.trim().split(/\s+/);

test.each(
  words(`
    GITHUB_TOKEN API_KEY apiKey APIKey x-api-key PASSWORD PGPASSWORD MYSQL_PWD DB_PASS Authorization Cookie
    Proxy-Authorization AWS_SECRET_ACCESS_KEY SECRET_KEY_BASE clientSecret OPENAI_API_KEY_2 TOKEN_STAGING
    GITHUB_PAT SENTRY_DSN SLACK_WEBHOOK_URL MDB_CONNECTION_STRING npm_config__authToken BASIC_AUTH
  `),
)('%s looks secret', (name) => expect(looksSecret(name)).toBe(true));

test.each(
  words(`
    KEYBOARD_LAYOUT MAX_TOKENS TOKEN_FILE SSH_KEY_PATH PATH PWD OLDPWD SSH_AUTH_SOCK GIT_AUTHOR_NAME MONKEY
    TOKENIZER BYPASS_CACHE tokenUrl AWS_ACCESS_KEY_ID PUBLIC_KEY USE_AUTH GOOGLE_APPLICATION_CREDENTIALS
  `),
)('%s does not', (name) => expect(looksSecret(name)).toBe(false));

const anyOf = (words: string) => `(?:${words.trim().split(/\s+/).join('|')})`;

// These count at the end of a longer word too, as in PGPASSWORD.
const ENDINGS = anyOf(
  'token secrets? passwords? passwd passphrase credentials? (?:api|access|secret|private)key',
);
const WORDS = anyOf('keys? pass pat jwt dsn bearer cookies? authorization connection_string webhook_url');
const SECRET = new RegExp(`${ENDINGS}(?:_|$)|(?:^|_)${WORDS}(?:_|$)|(?:^|_)auth(?:_header)?$|_pwd$`);

// A name that starts or ends with one of these is a setting about a secret, not the secret.
const FIRST_WORDS = anyOf('max min use no enable disable require skip allow');
const LAST_WORDS = anyOf(`
  file path dir directory folder helper command cmd env var (?<!webhook_)url uri endpoint host port server
  id name user username type kind mode method format algorithm prefix provider backend store region scopes?
  length size count limit budget ttl timeout expiry expires at seconds ms version enabled disabled required
`);
const NOT_SECRETS = anyOf('(?:public|publishable|sort|cache|partition)_key application_credentials');
const HARMLESS = new RegExp(`^${FIRST_WORDS}_|_${LAST_WORDS}$|(?:^|_)${NOT_SECRETS}$`);

/** Guesses from the name of a variable, header or field whether its value is a secret. */
export function looksSecret(variableName: string): boolean {
  const words = variableName
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .match(/[a-z]+/g);
  const name = words?.join('_') ?? '';
  return SECRET.test(name) && !HARMLESS.test(name);
}

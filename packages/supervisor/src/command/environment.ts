/** Environment variables by name. One that is `undefined` is not set. */
export type Environment = Record<string, string | undefined>;

const SAFE_NAMES = {
  account: 'PATH HOME USER LOGNAME SHELL TERM',
  locale: 'LANG LANGUAGE LC_[A-Z]+ TZ',
  temp: 'TMPDIR TEMP TMP',
  proxy: 'HTTP_PROXY HTTPS_PROXY ALL_PROXY NO_PROXY NODE_USE_ENV_PROXY',
  certificates: `NODE_EXTRA_CA_CERTS NODE_USE_SYSTEM_CA SSL_CERT_FILE SSL_CERT_DIR
    REQUESTS_CA_BUNDLE CURL_CA_BUNDLE GIT_SSL_CAINFO`,
  xdg: 'XDG_[A-Z]+_(HOME|DIRS?)',
  windows: String.raw`APPDATA LOCALAPPDATA COMSPEC HOMEDRIVE HOMEPATH PATHEXT PROCESSOR_ARCHITECTURE PROGRAMDATA
    PROGRAMFILES PROGRAMFILES\(X86\) SYSTEMDRIVE SYSTEMROOT USERDOMAIN USERNAME USERPROFILE WINDIR`,
};

// Case is ignored because Windows ignores it, and because proxy settings come in both.
const SAFE_NAME = new RegExp(`^(${Object.values(SAFE_NAMES).join(' ').replace(/\s+/g, '|')})$`, 'i');

/** The variables that programs need in order to run, without the tokens and keys that a shell also holds. */
export function baseEnvironment(env: Environment = process.env): Record<string, string> {
  const base: Record<string, string> = {};
  for (const [name, value] of Object.entries(env)) {
    if (value !== undefined && SAFE_NAME.test(name)) base[name] = value;
  }
  return base;
}

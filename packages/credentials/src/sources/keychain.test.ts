import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';

// Each test runs in a process that cannot reach the developer's own keychain.
const BUILT = new URL('../../dist/index.js', import.meta.url);
const isLinux = process.platform === 'linux';
const isInstalled = (program: string) =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

const script = (library: URL | string, calls: string[]) => `
  import { keychainStore } from '${library}';
  const store = keychainStore({ service: 'credentials-test' });
  const results = [];
  for (const call of [${calls.map((call) => `() => store.${call}`)}]) results.push(await call().catch((error) => error.code));
  console.log(JSON.stringify(results));
`;
const isolated = (home: string) => ({ PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home });

const EVERY_CALL = ['get("a")', 'set("a", "value")', 'delete("a")', 'list()'];
const UNAVAILABLE = EVERY_CALL.map(() => 'keychain_unavailable');

test('a copy without the optional dependency loads, and says that there is no keychain', async () => {
  const cwd = scratchFolder({
    'copy.mjs': readFileSync(BUILT),
    'main.mjs': script('./copy.mjs', EVERY_CALL),
  });
  const { stdout } = await run(process.execPath, ['main.mjs'], { cwd, env: isolated(cwd) });
  expect(JSON.parse(stdout)).toEqual(UNAVAILABLE);
});

test.runIf(isLinux)("with no Secret Service it does not fall back to the kernel's keyring", async () => {
  const cwd = scratchFolder({ 'main.mjs': script(BUILT, EVERY_CALL) });
  const env = { ...isolated(cwd), DBUS_SESSION_BUS_ADDRESS: `unix:path=${cwd}/no-bus` };
  const { stdout } = await run(process.execPath, ['main.mjs'], { cwd, env });
  expect(JSON.parse(stdout)).toEqual(UNAVAILABLE);
});

const hasGnomeKeyring =
  isLinux && ['dbus-run-session', 'dbus-send', 'gnome-keyring-daemon'].every(isInstalled);

// The daemon has to own its name before the first call, or the bus starts a second, locked one.
const SESSION = `
  printf password | gnome-keyring-daemon --foreground --unlock --components=secrets >/dev/null &
  daemon=$!
  trap 'kill $daemon; wait' EXIT
  until dbus-send --session --print-reply --dest=org.freedesktop.DBus / \\
    org.freedesktop.DBus.NameHasOwner string:org.freedesktop.secrets | grep -q true
  do kill -0 $daemon || exit; done
  "$0" --input-type=module -e "$1"
`;

async function inSession(home: string, calls: string[], before = ''): Promise<unknown> {
  const session = SESSION.replace('"$0"', `${before}\n"$0"`);
  const args = ['--', 'sh', '-c', session, process.execPath, script(BUILT, calls)];
  const { stdout } = await run('dbus-run-session', args, { cwd: home, env: isolated(home) });
  return JSON.parse(stdout);
}

test.runIf(hasGnomeKeyring)('GNOME Keyring keeps secrets from one session to the next', async () => {
  const home = scratchFolder();
  await inSession(home, ['set("a/b", "old")', 'set("a/b", "é\\nnew")', 'set("A/b", "other")']);
  const calls = ['list()', 'get("a/b")', 'delete("a/b")', 'delete("a/b")', 'get("a/b")', 'list()'];
  expect(await inSession(home, calls)).toEqual([['A/b', 'a/b'], 'é\nnew', true, false, null, ['A/b']]);
});

test.runIf(hasGnomeKeyring)('a locked GNOME Keyring is a failure, not an unset secret', async () => {
  const home = scratchFolder();
  await inSession(home, ['set("a", "value")']);
  const lock = `dbus-send --session --print-reply --dest=org.freedesktop.secrets /org/freedesktop/secrets \\
    org.freedesktop.Secret.Service.Lock array:objpath:/org/freedesktop/secrets/collection/login >/dev/null`;
  expect(await inSession(home, EVERY_CALL, lock)).toEqual(EVERY_CALL.map(() => 'source_failed'));
});

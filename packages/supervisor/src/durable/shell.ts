/**
 * Runs `$2` between two named pipes at `$1`, or as it is where they cannot be made.
 *
 * Stdin never ends, because many watchers exit when it does. Stdout reaches its file through `cat`, because on
 * Linux `> /dev/stderr` opens the file anew and empties it. `cat` outlasts a SIGTERM, for the last words.
 */
const PLUMBING = `
if command -v cat >/dev/null && mkfifo -m 600 "$1.$$.in" "$1.$$.out" 2>/dev/null; then
  ( (trap '' HUP INT TERM; exec cat "$1.$$.out") & )
  exec <>"$1.$$.in" >"$1.$$.out" 2>&1
  rm -f "$1.$$.in" "$1.$$.out"
fi
exec /bin/sh -c "$2"`;

/** The program and arguments that run a command line whose output goes to the file `output`. */
export function shellFor(
  script: string,
  output: string | undefined,
): { file: string; args: string[]; shell: boolean } {
  if (process.platform === 'win32' || output === undefined) return { file: script, args: [], shell: true };
  return { file: '/bin/sh', args: ['-c', PLUMBING, 'sh', output, script], shell: false };
}

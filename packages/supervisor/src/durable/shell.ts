/**
 * Runs `$1` between two pipes, where the system lets a here-document's pipe be opened for writing, as Linux does.
 * That takes no `mkfifo` and no file.
 *
 * Stdin never ends, because many watchers exit when it does. Stdout reaches its file through `cat`, because on
 * Linux `> /dev/stderr` opens the file anew and empties it. `cat` outlasts a SIGTERM, for the last words.
 */
const PLUMBING = `exec 3<<END 4<<END

END

END
if [ -p /proc/self/fd/3 ] && command -v cat >/dev/null; then
  read _ <&3; read _ <&4
  exec <>/proc/self/fd/3 5>/proc/self/fd/4
  (trap '' HUP INT TERM; exec cat <&4 3<&- 5>&- &)
  exec >&5 2>&1
fi
exec 3<&- 4<&- 5>&-
eval "shift; $1"`;

/** The program and arguments that run a command line whose stdout is a file. */
export function shellFor(script: string): { file: string; args: string[]; shell: boolean } {
  if (process.platform !== 'linux') return { file: script, args: [], shell: true };
  return { file: '/bin/sh', args: ['-c', PLUMBING, 'sh', script], shell: false };
}

/** How a process ended: with a code, or by a signal. */
export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** Words to follow a program's name: "exited with code 3", "was killed by SIGKILL". */
export function describeExit({ code, signal }: Exit): string {
  if (signal) return `was killed by ${signal}`;
  return code === null ? 'ended with no exit status' : `exited with code ${code}`;
}

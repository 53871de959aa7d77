import { eventually, finished, signInAs, startProtectedServer, textOf, type Yard } from '@toolyard/testkit';
import { expect, onTestFinished } from 'vitest';

/** A server behind a real `oidc-provider`, until the test ends. */
export async function protectedServer(options?: Parameters<typeof startProtectedServer>[0]) {
  const server = await startProtectedServer(options);
  onTestFinished(() => server.close());
  return server;
}

/** Waits for text that is still being written to match. */
export function matchIn(text: () => string, pattern: RegExp): Promise<string[]> {
  return eventually(() => {
    expect(text()).toMatch(pattern);
    return pattern.exec(text())?.slice(1) ?? [];
  });
}

/** Starts `toolyard mcp auth`, and leaves it waiting for its user. */
export function startAuth(yard: Yard, ...args: string[]) {
  const child = yard.spawn(['mcp', 'auth', ...args]);
  const exited = finished(child);
  let stderr = '';
  child.stderr?.on('data', (text) => {
    stderr += text;
  });
  const says = (pattern: RegExp) => matchIn(() => stderr, pattern);
  return { child, exited, says, address: async () => (await says(/Sign in at (\S+)\n/)).join() };
}

export async function signIn(yard: Yard, user = 'alice', server = 'app') {
  const { address, exited } = startAuth(yard, server);
  await signInAs(await address(), { user });
  return exited;
}

/** Who the server takes the user for, or else the code of the failure. */
export async function whoami(yard: Yard, cwd?: string): Promise<string | undefined> {
  const { data, error } = await yard.json(['call', 'app.whoami'], { cwd });
  return error ? error.code : textOf(data);
}

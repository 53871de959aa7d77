import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  // Not `start`, which would hand the address to a shell.
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Opens an http(s) address with `$BROWSER` or the system's browser. The caller shows it too, so a failure is quiet. */
export function openInBrowser(address: string): void {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) return;
  const [command = 'xdg-open', ...args] = process.env.BROWSER
    ? [process.env.BROWSER]
    : (OPENERS[process.platform] ?? []);
  spawn(command, [...args, new URL(address).href], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

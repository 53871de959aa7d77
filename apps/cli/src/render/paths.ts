import { homedir } from 'node:os';
import { relative, sep } from 'node:path';

/** A path as short as it can be said: from the working folder, else from `~`. */
export function shortPath(path: string): string {
  const home = homedir();
  if (path.startsWith(process.cwd() + sep) && process.cwd() !== home) return relative(process.cwd(), path);
  return path.startsWith(home + sep) ? `~${path.slice(home.length)}` : path;
}

import { relative, resolve } from 'node:path';
import type { Spec } from '../spec/spec.js';

/** Editors and checkouts change several files at once. */
const QUIET_MS = 150;
/** Within a watched folder: dependencies, hidden folders such as .git, logs, and editors' temporary files. */
const IGNORED = /(^|[/\\])(node_modules|__pycache__|\.[^/\\]+)([/\\]|$)|(\.log|~)$/;

/** Calls `onChange` with a path once changes to the watched files have settled, until `signal` aborts. */
export async function watchFiles(
  { cwd, watch: patterns }: Spec,
  onChange: (path: string) => void,
  onError: (error: unknown) => void,
  signal: AbortSignal,
): Promise<void> {
  if (patterns.length === 0) return;
  const [{ watch }, { default: picomatch }] = await Promise.all([import('chokidar'), import('picomatch')]);
  if (signal.aborted) return;
  let timer: NodeJS.Timeout | undefined;
  const watchers = patterns.map((pattern) => {
    const { base, glob } = picomatch.scan(pattern);
    const root = resolve(cwd, base);
    const matches = glob ? picomatch(glob) : () => true;
    const ignored = (path: string) => path.length > root.length && IGNORED.test(relative(root, path));
    return watch(root, { ignored, ignoreInitial: true, followSymlinks: false, ignorePermissionErrors: true })
      .on('error', onError)
      .on('all', (event, path) => {
        if (event.endsWith('Dir') || !matches(relative(root, path))) return;
        clearTimeout(timer);
        timer = setTimeout(onChange, QUIET_MS, relative(cwd, path));
      });
  });
  const closed = new Promise((done) => signal.addEventListener('abort', done)).then(() => {
    clearTimeout(timer);
    for (const watcher of watchers) void watcher.close();
  });
  const ready = watchers.map((watcher) => new Promise<void>((done) => watcher.once('ready', done)));
  await Promise.race([Promise.all(ready), closed]);
}

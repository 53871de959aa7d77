import { setFlagsFromString } from 'node:v8';

/** The newest V8 that this was tried on. One that did not know the flag would say so on stderr. */
const NEWEST_V8 = 13;

/**
 * Keeps V8's space for new objects at the size that it has. Under load it would grow by 25 MB and stay so, for a
 * few percent of speed. Node takes a limit only on its own command line, which `node toolyard.js` cannot choose.
 */
export function keepYoungHeapSmall(): void {
  if (Number.parseInt(process.versions.v8, 10) <= NEWEST_V8)
    setFlagsFromString('--semi-space-growth-factor=1');
}

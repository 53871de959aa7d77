import { fileURLToPath } from 'node:url';
import type { Launch } from './servers.js';

/** The two kinds of MCP revision. */
export const ERAS = ['handshake', 'stateless'] as const;

export type Era = (typeof ERAS)[number];

/** One of two servers on the official SDKs that offer the same, which `fixtures/twins/tools.js` lists. */
export function twinServer(era: Era): Launch {
  const script = fileURLToPath(new URL('../fixtures/twins/main.js', import.meta.url));
  return { command: process.execPath, args: [script, era] };
}

import { META } from './revisions.js';
import type { ServerDescription } from './types/server.js';

/** What the result of `initialize` or of `server/discover` says of a server, with the gaps filled. */
export function readDescription(revision: string, result: unknown): ServerDescription {
  const { serverInfo, capabilities, instructions, _meta } = Object(result);
  return {
    revision,
    info: { name: 'unknown', version: 'unknown', ...(_meta?.[META.serverInfo] ?? serverInfo) },
    capabilities: { ...capabilities },
    instructions: typeof instructions === 'string' ? instructions : undefined,
  };
}

import { DEFAULT_MAX_MESSAGE_BYTES } from '@toolyard/jsonrpc';
import {
  type ClientCapabilities,
  HANDSHAKE_REVISIONS,
  type Implementation,
  isHandshake,
  isStateless,
  STATELESS_REVISIONS,
} from '@toolyard/mcp-protocol';
import manifest from '../package.json' with { type: 'json' };
import { Clock } from './clock.js';
import { invalidOption } from './error.js';
import { capabilitiesOf } from './handlers.js';
import type { ClientOptions } from './options.js';

/** Every revision that the client speaks, newest first. */
export const REVISIONS = [...STATELESS_REVISIONS, ...HANDSHAKE_REVISIONS];

/** A client's options with their defaults filled in. */
export interface Settings extends ClientOptions {
  clientInfo: Implementation;
  capabilities: ClientCapabilities;
  startTimeoutMs: number;
  probeTimeoutMs: number;
  timeoutMs: number;
  maxMessageBytes: number;
  clock: Clock;
}

/** Checks the options that hold for any server, and fills in their defaults. */
export function settingsOf(options: ClientOptions): Settings {
  const { revision } = options;
  if (revision !== undefined && !isHandshake(revision) && !isStateless(revision)) {
    throw invalidOption(`revision is ${JSON.stringify(revision)}`, `Use one of ${REVISIONS.join(', ')}.`);
  }
  return {
    ...options,
    clientInfo: options.clientInfo ?? { name: 'toolyard', version: manifest.version },
    capabilities: options.capabilities ?? capabilitiesOf(options),
    startTimeoutMs: options.startTimeoutMs ?? 30_000,
    probeTimeoutMs: options.probeTimeoutMs ?? 2000,
    timeoutMs: options.timeoutMs ?? 300_000,
    maxMessageBytes: options.maxMessageBytes ?? DEFAULT_MAX_MESSAGE_BYTES,
    clock: new Clock(),
  };
}

import { streamTransport, type Transport } from '@toolyard/jsonrpc';
import { usageError } from '../args/usage.js';
import type { Cli } from '../cli.js';

/** The agent at the other end of stdin and stdout. It is hung up on when the command is interrupted. */
export function agentTransport(cli: Cli): Transport {
  if (cli.flags.force)
    throw usageError(
      '--force is not for agents.',
      'Use --write allow, `toolyard mcp trust` or `toolyard policy allow`.',
    );
  const transport = streamTransport(process.stdin, process.stdout);
  cli.signal.addEventListener('abort', () => transport.close());
  return transport;
}

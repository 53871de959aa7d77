import { once } from 'node:events';
import { connect } from 'node:net';
import { type Receiver, streamTransport, type Transport } from '@toolyard/jsonrpc';
import { ToolError } from '@toolyard/toolkit';
import { socketPath } from './home.js';

/** The daemon has already applied each server's own cap to what it passes on. */
export const SOCKET_LIMITS = { maxMessageBytes: 2 ** 29 - 2 ** 10, requireNewline: true };

/** Connects to the daemon of `home`, or gives `undefined` if none is listening. A busy one is waited for. */
export async function dialDaemon(home: string): Promise<Transport | undefined> {
  for (;;) {
    const socket = connect(socketPath(home));
    try {
      await once(socket, 'connect');
      return streamTransport(socket, socket, SOCKET_LIMITS);
    } catch (cause) {
      const { code, message } = Object(cause);
      if (['ENOENT', 'ENOTDIR', 'ECONNREFUSED', 'ECONNRESET'].includes(code)) return undefined;
      if (code !== 'EAGAIN') {
        throw new ToolError('daemon_unreachable', `The daemon cannot be reached: ${message}`, {
          hint: `Check who owns ${home}.`,
          cause,
        });
      }
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}

/** A transport that can be started again, by a new owner that then takes all that arrives. */
export function transferable(transport: Transport): Transport {
  let owner: Receiver | undefined;
  return {
    ...transport,
    start(receiver) {
      const isFirst = !owner;
      owner = receiver;
      if (!isFirst) return;
      transport.start({
        message: (text) => owner?.message(text),
        dropped: (message) => owner?.dropped(message),
        ended: () => owner?.ended(),
        closed: (error) => owner?.closed(error),
      });
    },
  };
}

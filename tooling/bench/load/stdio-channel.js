import { lineWriter, readLines } from '../programs/lines.js';
import { Channel } from './channel.js';
import { ConnectionLost } from './connection.js';

/**
 * A channel over the pipes of a process.
 * @param {import('node:child_process').ChildProcessWithoutNullStreams} child
 */
export function stdioChannel({ stdin, stdout }) {
  const channel = new Channel({
    send: lineWriter(stdin),
    setReading: (isReading) => stdout[isReading ? 'resume' : 'pause'](),
    close: () => stdin.end(),
  });
  readLines(stdout, channel.receive);
  // A broken pipe also shows as the end of the output.
  stdin.on('error', () => {});
  stdout.on('close', () => channel.fail(new ConnectionLost('The process closed its output.')));
  return channel;
}

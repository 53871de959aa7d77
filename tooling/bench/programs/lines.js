/**
 * Calls `onLine` for each line of `stream`. Each chunk is searched once, so a long line costs linear time.
 * @param {import('node:stream').Readable} stream
 * @param {(line: string) => void} onLine
 */
export function readLines(stream, onLine) {
  let partial = '';
  stream.setEncoding('utf8').on('data', (/** @type {string} */ chunk) => {
    let start = 0;
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n', start)) {
      const line = partial + chunk.slice(start, end);
      partial = '';
      start = end + 1;
      onLine(line);
    }
    partial += chunk.slice(start);
  });
}

/**
 * Gives a function that writes a line. The lines of one turn of the event loop share a system call.
 * @param {import('node:stream').Writable} stream
 */
export function lineWriter(stream) {
  let queued = '';
  const flush = () => {
    stream.write(queued);
    queued = '';
  };
  return (/** @type {string} */ line) => {
    if (!queued) setImmediate(flush);
    queued += `${line}\n`;
  };
}

const NEWLINE = 10;

/**
 * Gives a function that takes the bytes of a server-sent event stream.
 * @param {(data: string, event: string) => void} onEvent
 */
export function eventParser(onEvent) {
  /** @type {Buffer[]} */
  let partial = [];
  let data = '';
  let event = 'message';

  const readLine = (/** @type {string} */ line) => {
    if (line.startsWith('data:')) data += (data && '\n') + line.slice(line[5] === ' ' ? 6 : 5);
    else if (line.startsWith('event:')) event = line.slice(6).trim();
    else if (line === '') {
      if (data) onEvent(data, event);
      data = '';
      event = 'message';
    }
  };

  return (/** @type {Buffer} */ bytes) => {
    let start = 0;
    for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, start)) {
      let line;
      if (partial.length === 0) line = bytes.toString('utf8', start, end);
      else {
        line = Buffer.concat([...partial, bytes.subarray(start, end)]).toString();
        partial = [];
      }
      start = end + 1;
      readLine(line.endsWith('\r') ? line.slice(0, -1) : line);
    }
    if (start < bytes.length) partial.push(bytes.subarray(start));
  };
}

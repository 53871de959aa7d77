import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eventParser } from './event-parser.js';
import { ResponseParser } from './response-parser.js';

const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 300 });

function feed(push, text, lengths) {
  let rest = Buffer.from(text);
  for (const length of lengths) {
    push(rest.subarray(0, length));
    rest = rest.subarray(length);
  }
  push(rest);
}

function parse(text, lengths = []) {
  const responses = [];
  let status;
  const parts = [];
  const parser = new ResponseParser({
    head: (code) => {
      status = code;
    },
    body: (bytes) => parts.push(bytes),
    end: () => responses.push([status, Buffer.concat(parts.splice(0)).toString()]),
  });
  feed((bytes) => parser.push(bytes), text, lengths);
  return responses;
}

test('responses with a length, in chunks or with no body are read however they are cut', () => {
  const stream = [
    'HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\né\r\n\r\n!',
    'HTTP/1.1 202 Accepted\r\ncontent-length: 0\r\n\r\n',
    'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\n€\r\nA;x=y\r\n0\r\n\r\nabcde\r\n0\r\nA: b\r\n\r\n',
    'HTTP/1.1 204 No Content\r\n\r\n',
  ].join('');
  fc.assert(
    fc.property(cuts, (lengths) => {
      expect(parse(stream, lengths)).toEqual([
        [200, 'é\r\n\r\n!'],
        [202, ''],
        [200, '€0\r\n\r\nabcde'],
        [204, ''],
      ]);
    }),
  );
});

test('a response is not complete before its last byte', () => {
  expect(parse('HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nab')).toEqual([]);
  expect(parse('HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n0\r\n')).toEqual([]);
});

test('what is not HTTP is refused', () => {
  expect(() => parse('hello\r\n\r\n')).toThrow('not an HTTP response');
  expect(() => parse('HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n')).toThrow("chunk's size");
});

test('events are read however they are cut, without comments and empty ones', () => {
  const stream =
    ':\n\nevent: endpoint\r\ndata: /é\r\n\r\nid: 1\ndata: \n\ndata:one\ndata: €\n\ndata: unfinished\n';
  fc.assert(
    fc.property(cuts, (lengths) => {
      const events = [];
      const push = eventParser((data, event) => events.push([event, data]));
      feed(push, stream, lengths);
      expect(events).toEqual([
        ['endpoint', '/é'],
        ['message', 'one\n€'],
      ]);
    }),
  );
});

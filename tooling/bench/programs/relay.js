// The floor for gateways: HTTP to stdio for one client, with no checks and no parsing.
// Usage: node relay.js <port> <command> [arguments]
import { spawn } from 'node:child_process';
import { createServer } from 'node:http';
import { lineWriter, readLines } from './lines.js';

const ID = /^\{"jsonrpc":"2\.0","id":(\d+)/;

const [port, command = '', ...args] = process.argv.slice(2);
const server = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
const send = lineWriter(server.stdin);
/** @type {Map<string | undefined, import('node:http').ServerResponse>} */
const waiting = new Map();

readLines(server.stdout, (line) => {
  const id = ID.exec(line)?.[1];
  const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(line) };
  waiting.get(id)?.writeHead(200, headers).end(line);
  waiting.delete(id);
});

createServer((request, response) => {
  let body = '';
  request.setEncoding('utf8').on('data', (chunk) => {
    body += chunk;
  });
  request.on('end', () => {
    const id = ID.exec(body)?.[1];
    if (id) waiting.set(id, response);
    else response.writeHead(202, { 'content-length': 0 }).end();
    send(body);
  });
}).listen(Number(port), '127.0.0.1');

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fixtureServer, Yard } from '@toolyard/testkit';

type Headers = Record<string, string | undefined>;

export const UPGRADE = { connection: 'upgrade', upgrade: 'websocket' };

export const newYard = () => new Yard({ fx: fixtureServer() });

/** A daemon, and ways to ask it. Requests carry the token, unless `authorization` is given as `undefined`. */
export async function startDaemon(flags: string[] = [], yard = newYard()) {
  const served = await yard.serve(...flags);
  const open = async (
    route: string,
    body?: object | string,
    extra: Headers = {},
  ): Promise<IncomingMessage> => {
    const [method, path] = route.split(' ');
    const payload = typeof body === 'object' ? JSON.stringify(body) : (body ?? '');
    const headers = Object.entries({
      authorization: `Bearer ${served.token}`,
      'content-type': typeof body === 'object' ? 'application/json' : undefined,
      'content-length': String(Buffer.byteLength(payload)),
      ...extra,
    }).filter(([, value]) => value !== undefined);
    const sent = request(served.url + path, { method, headers: Object.fromEntries(headers), agent: false });
    sent.setHeader('connection', extra.connection ?? 'keep-alive');
    return (await once(sent.end(payload), 'response'))[0];
  };
  const send = async (...args: Parameters<typeof open>) => {
    const response = await open(...args);
    const body = await text(response);
    const isJson = response.headers['content-type']?.startsWith('application/json');
    return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(body) : body };
  };
  return { ...served, yard, open, send };
}

export function parseLines(lines: string) {
  return lines
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export const readLog = (yard: Yard) =>
  parseLines(readFileSync(join(yard.home, 'logs', 'daemon.log'), 'utf8'));

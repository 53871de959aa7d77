import * as sdk2 from '@modelcontextprotocol/client';
import { StdioClientTransport as StdioTransport2 } from '@modelcontextprotocol/client/stdio';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import {
  CreateMessageRequestSchema,
  ElicitRequestSchema,
  ListRootsRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { onTestFinished } from 'vitest';
import type { Era } from './twins.js';
import type { Served, Yard } from './yard.js';

type Fields = Record<string, unknown>;

/** A command to start, or an address of a daemon. A path under `/sse` means the older transport. */
export type Door = ReturnType<Yard['launch']> | (Pick<Served, 'url' | 'token'> & { path?: string });

/** The questions that an agent can answer. It declares the capabilities of just these. */
export type Answers = Partial<Record<keyof typeof QUESTIONS, (params: Fields) => Fields | Promise<Fields>>>;

export interface CallOptions {
  signal?: AbortSignal;
  onprogress?: (progress: Fields) => void;
}

/** An official client of either era, behind the few things in which the two SDKs differ. */
export interface Agent {
  client: Client | sdk2.Client;
  /** The notifications that it has had, other than progress. */
  heard: { method: string; params?: Fields }[];
  /** What its command has printed on stderr. */
  stderr(): string;
  /** Gives the first text of the result. */
  call(name: string, args?: Fields, options?: CallOptions): Promise<string>;
  /** Asks for the updates of a resource, and gives the way to stop them. */
  subscribe(uri: string): Promise<() => Promise<unknown>>;
}

const INFO = { name: 'official', version: '1' };
const QUESTIONS = {
  elicitation: { method: 'elicitation/create', schema: ElicitRequestSchema, declared: { form: {}, url: {} } },
  sampling: { method: 'sampling/createMessage', schema: CreateMessageRequestSchema, declared: {} },
  roots: { method: 'roots/list', schema: ListRootsRequestSchema, declared: { listChanged: true } },
} as const;

/** The SDK 1 client, or the SDK 2 client held to the stateless revision, until the test ends. */
export async function connectAgent(era: Era, door: Door, answers: Answers = {}): Promise<Agent> {
  const client = newClient(era, answers);
  const transport = newTransport(era, door);
  const heard: Agent['heard'] = [];
  let stderr = '';
  client.fallbackNotificationHandler = async (notification) => void heard.push(notification);
  if ('stderr' in transport) {
    transport.stderr?.on('data', (chunk) => {
      stderr += chunk;
    });
  }
  onTestFinished(() => client.close());
  await client.connect(transport);
  return {
    client,
    heard,
    stderr: () => stderr,
    async call(name, args = {}, options = {}) {
      const params = { name, arguments: args };
      const { content } = await (client instanceof Client
        ? client.callTool(params, undefined, options)
        : client.callTool(params, options));
      return Object(content)[0]?.text;
    },
    async subscribe(uri) {
      if (client instanceof Client) {
        await client.subscribeResource({ uri });
        return () => client.unsubscribeResource({ uri });
      }
      const subscription = await client.listen({ resourceSubscriptions: [uri] });
      return () => subscription.close();
    },
  };
}

function newClient(era: Era, answers: Answers): Agent['client'] {
  const known = Object.entries(QUESTIONS).filter(([name]) => name in answers);
  const capabilities = Object.fromEntries(known.map(([name, { declared }]) => [name, declared]));
  const client =
    era === 'handshake'
      ? new Client(INFO, { capabilities })
      : new sdk2.Client(INFO, { capabilities, versionNegotiation: { mode: { pin: '2026-07-28' } } });
  for (const [name, { method, schema }] of known) {
    const answer = ({ params }: { params?: Fields }) => Object(answers)[name](params ?? {});
    if (client instanceof Client) client.setRequestHandler(schema, answer);
    else client.setRequestHandler(method, answer);
  }
  return client;
}

function newTransport(era: Era, door: Door) {
  const isHandshake = era === 'handshake';
  if ('command' in door)
    return new (isHandshake ? StdioClientTransport : StdioTransport2)({ ...door, stderr: 'pipe' });
  const url = new URL(door.path ?? '/mcp', door.url);
  const options = { requestInit: { headers: { authorization: `Bearer ${door.token}` } } };
  if (url.pathname.startsWith('/sse')) return new SSEClientTransport(url, options);
  return new (isHandshake ? StreamableHTTPClientTransport : sdk2.StreamableHTTPClientTransport)(url, options);
}

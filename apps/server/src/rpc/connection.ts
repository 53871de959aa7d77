import { Peer, type RequestContext, type RequestHandler, type Transport } from '@toolyard/jsonrpc';
import { Gateway } from '@toolyard/mcp-gateway';
import type { Session, SessionOptions } from '@toolyard/runtime';
import {
  type CallOptions,
  type Greeting,
  PROTOCOL,
  type Selection,
  toWireError,
  transferable,
} from '@toolyard/runtime/contract';
import { errorInfo, ToolError } from '@toolyard/toolkit';
import type { Context } from '../context.js';

/** Turns what a caller says of itself into what it is taken for. */
export type Admit = (greeting: Greeting) => SessionOptions;

/**
 * Serves the SDK's operations on one connection. On the user's own socket, `isLocal` adds the daemon's
 * controls, and `gateway`, after which the connection speaks MCP.
 */
export function serveConnection(context: Context, link: Transport, admit: Admit, isLocal: boolean): Peer {
  const transport = transferable(link);
  let session: Session | undefined;
  const opened = (): Session => {
    if (session) return session;
    throw new ToolError('invalid_arguments', 'The first request must be "open".', {
      hint: 'Use @toolyard/sdk.',
    });
  };

  const operations: Record<string, RequestHandler> = {
    async open(params) {
      const earlier = session;
      session = context.runtime.open(admit(greetingOf(params)));
      await earlier?.close();
    },
    call(params, request) {
      const { tool, args, ...options } = Object(params);
      return opened().call(String(tool), args, callOptions(options, request));
    },
    listTools: (params) => opened().listTools(Object(params)),
    describeTool: (params) =>
      opened().describeTool(String(Object(params).tool), { force: Object(params).force }),
    useServer: (params) => opened().useServer(Object(params).name, Object(params).config),
    close: () => session?.close(),
  };
  const controls: Record<string, RequestHandler> = {
    status: () => context.status(),
    stop: () => context.stop(),
    gateway(params) {
      const backend = context.runtime.openBackend(greetingOf(params));
      const gateway = new Gateway(backend, transport);
      context.gateways.add(gateway);
      void gateway.closed.then(() => context.gateways.delete(gateway));
      return { notices: backend.notices() };
    },
  };

  const requests = Object.entries({ ...operations, ...(isLocal && controls) }).map(([method, handler]) => {
    const describing: RequestHandler = async (...args) => {
      try {
        return await handler(...args);
      } catch (error) {
        throw toWireError(errorInfo(error));
      }
    };
    return [method, describing];
  });
  const peer = new Peer(transport, { requests: Object.fromEntries(requests) });
  void peer.closed.then(() => session?.close());
  return peer;
}

function greetingOf(params: unknown): Greeting & Selection {
  const {
    protocol,
    name,
    cwd,
    env,
    write,
    servers,
    transient,
    upstreams,
    integrations,
    only,
    maxNameLength,
  } = Object(params);
  if (protocol !== PROTOCOL) {
    throw new ToolError('unsupported_version', 'The daemon is of another version of Toolyard.', {
      hint: 'Run `toolyard stop`, and start it again.',
    });
  }
  return {
    name: String(name).slice(0, 60),
    cwd,
    env,
    write,
    servers,
    transient,
    upstreams,
    integrations,
    only,
    maxNameLength,
  };
}

/** The caller's callbacks stay on its side, and are reached by the id of its request. */
function callOptions(
  options: Record<string, unknown>,
  { id: call, channel, signal }: RequestContext,
): CallOptions {
  const { timeoutMs, force, dryRun, onProgress, approve, onElicitation } = options;
  return {
    signal,
    timeoutMs: typeof timeoutMs === 'number' ? timeoutMs : undefined,
    force: force === true,
    dryRun: dryRun === true,
    onProgress: onProgress ? (progress) => void channel.notify('progress', { call, progress }) : undefined,
    approve: approve
      ? async (request) => (await channel.request('approve', { call, request }, { signal })) === true
      : undefined,
    onElicitation: onElicitation
      ? async (request, asking) => Object(await channel.request('elicit', { call, request }, asking))
      : undefined,
  };
}

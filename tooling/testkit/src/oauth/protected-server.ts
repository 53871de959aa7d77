import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { type IssuerOptions, startIssuer } from './issuer.js';
import { listen } from './listen.js';

const METADATA_PATH = '/.well-known/oauth-protected-resource/mcp';

export interface ProtectedServerOptions extends IssuerOptions {
  /** Adds the tool `write`, which needs a step-up to the scope `mcp:write`. */
  stepUp?: boolean;
  /** Lets anyone connect and list the tools, and challenges only a call. */
  openListing?: boolean;
}

export interface ProtectedServer {
  /** A Streamable HTTP server. Its read-only tool `whoami` gives the user's name, or else the client's id. */
  url: string;
  issuer: string;
  /** How many refreshes were asked for, granted or not. */
  refreshCount(): number;
  /** Has every access token issued so far refused. Refresh tokens stay good. */
  expireTokens(): void;
  close(): Promise<void>;
}

/** An MCP server on loopback that takes only the tokens of its own `oidc-provider`. */
export async function startProtectedServer(options: ProtectedServerOptions = {}): Promise<ProtectedServer> {
  const { server, origin, close } = await listen();
  const url = `${origin}/mcp`;
  const { issuer, verify, refreshCount, expireTokens, close: closeIssuer } = await startIssuer(url, options);

  async function handle(request: IncomingMessage, response: ServerResponse) {
    const refuse = (status: number, parameters: string) => {
      const challenge = `Bearer ${parameters}, resource_metadata="${origin}${METADATA_PATH}"`;
      response.writeHead(status, { 'www-authenticate': challenge }).end();
    };
    if (request.url === METADATA_PATH) {
      const metadata = { resource: url, authorization_servers: [issuer], scopes_supported: ['mcp:read'] };
      return response.setHeader('content-type', 'application/json').end(JSON.stringify(metadata));
    }
    if (request.url !== '/mcp') return response.writeHead(404).end();

    const caller = await verify(request.headers.authorization?.replace(/^Bearer /, '') ?? '');
    if (!caller && !options.openListing) return refuse(401, 'error="invalid_token"');
    if (request.method !== 'POST') return response.writeHead(405).end();
    const message = await json(request);
    if (!caller && Object(message).method === 'tools/call') return refuse(401, 'error="invalid_token"');
    if (Object(message).params?.name === 'write' && !caller?.scopes.includes('mcp:write')) {
      return refuse(403, 'error="insufficient_scope", scope="mcp:write"');
    }
    return (await transportFor(caller?.user ?? '', options)).handleRequest(request, response, message);
  }
  server.on('request', (request, response) => handle(request, response).catch(() => response.destroy()));

  return { url, issuer, refreshCount, expireTokens, close: () => close().then(closeIssuer) };
}

async function transportFor(user: string, { stepUp }: ProtectedServerOptions) {
  const { McpServer } = await import('@modelcontextprotocol/sdk/server/mcp.js');
  const { StreamableHTTPServerTransport } = await import(
    '@modelcontextprotocol/sdk/server/streamableHttp.js'
  );
  const say = (text: string) => () => ({ content: [{ type: 'text' as const, text }] });

  const server = new McpServer({ name: 'protected', version: '1.0.0' });
  server.registerTool(
    'whoami',
    { description: 'Who is signed in.', annotations: { readOnlyHint: true } },
    say(user),
  );
  if (stepUp) server.registerTool('write', { description: 'Needs the scope mcp:write.' }, say('written'));
  const transport = new StreamableHTTPServerTransport({
    sessionIdGenerator: undefined,
    enableJsonResponse: true,
  });
  await server.connect(transport);
  return transport;
}

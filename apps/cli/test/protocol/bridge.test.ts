import { createServer } from 'node:http';
import {
  approveDevice,
  ERAS,
  eventually,
  signInAs,
  statelessHttpServer,
  writeFiles,
  Yard,
} from '@toolyard/testkit';
import { type Answers, connectAgent } from '@toolyard/testkit/agents';
import { listen, privateCa, proxyTo, remoteServer } from '@toolyard/testkit/remote';
import { expect, test } from 'vitest';
import { userCalled } from './scene.js';
import { matchIn, protectedServer, whoami } from './signing-in.js';

function bridge(yard: Yard, args: string[], env: Record<string, string> = {}, answers?: Answers) {
  return connectAgent(
    'handshake',
    { ...yard.launch('bridge', ...args), env: { ...yard.env, ...env } },
    answers,
  );
}

/** A bridge whose agent has not spoken yet, as a sign-in holds back the answer to its handshake. */
function startBridge(yard: Yard, ...args: string[]) {
  const child = yard.spawn(['bridge', ...args]);
  let stderr = '';
  child.stderr?.on('data', (text) => {
    stderr += text;
  });
  return { child, says: (pattern: RegExp) => matchIn(() => stderr, pattern) };
}

async function freePort(): Promise<number> {
  const server = createServer();
  const port = await listen(server);
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test.each(ERAS)('a %s client gets a server of the other kind, under its own names', async (era) => {
  const { url } = await (era === 'handshake' ? statelessHttpServer() : remoteServer('sse'));
  const agent = await connectAgent(era, new Yard().launch('bridge', url), userCalled('Ada'));
  expect(await agent.call('greet')).toBe('Hello, Ada!');
  expect(agent.stderr()).toBe('');
});

test("mcp-remote's flags for headers, the transport and ignored tools are kept", async () => {
  const { url, requests } = await remoteServer('http');
  const yard = new Yard(undefined, { 'headers.txt': '# the team\r\nX-Team: blue\r\n' });
  const flags = [
    ...[
      '--header',
      'Authorization:${AUTH}',
      '--header',
      'X-Place: here: now',
      '--header-file',
      'headers.txt',
    ],
    ...['--transport', 'http-only', '--ignore-tool', 'ho*', '--allow-http', '--enable-proxy', '--debug'],
  ];
  const roots = { roots: [{ uri: 'file:///mine' }] };
  const agent = await bridge(yard, [url, ...flags], { AUTH: 'Bearer sesame' }, { roots: () => roots });

  expect(agent.client.getServerVersion()?.name).toBe('handshake-twin');
  expect(requests[0]?.headers).toMatchObject({
    authorization: 'Bearer sesame',
    'x-place': 'here: now',
    'x-team': 'blue',
  });
  const names = (await agent.client.listTools()).tools.map(({ name }) => name);
  expect(names).toContain('echo');
  expect(names).not.toContain('hold');
  expect(await agent.call('hold')).toMatch(/denie|not allow/);
  expect(JSON.parse(await agent.call('ask', { method: 'roots/list' }))).toEqual(roots);
  await eventually(() => expect(agent.stderr()).toContain('Connected'));
});

test('variables stand in for flags, and a flag wins', async () => {
  const { port, requests } = await remoteServer('sse');
  const { proxy } = await proxyTo(port);
  const env = {
    MCP_SERVER_URL: 'http://mcp.test/mcp',
    MCP_TRANSPORT: 'sse',
    MCP_ALLOW_HTTP: 'true',
    MCP_HTTPS_PROXY: proxy,
    MCP_AUTH_HEADER: 'Bearer from-variable',
    MCP_PORT: '${user_config.port}',
  };
  expect(await (await bridge(new Yard(), [], env)).call('echo')).toBe('{}');
  expect(requests[0]).toMatchObject({ method: 'GET', headers: { authorization: 'Bearer from-variable' } });

  const secure = privateCa();
  const other = await remoteServer('http', secure);
  const flags = [
    ...['--server', 'https://mcp.test/mcp', '--transport', 'streamable-http'],
    ...['--https-proxy', (await proxyTo(other.port)).proxy, '--header', 'Authorization: Bearer from-flag'],
  ];
  expect(await (await bridge(new Yard(), flags, { ...env, SSL_CERT_FILE: secure.file })).call('echo')).toBe(
    '{}',
  );
  expect(other.requests[0]?.headers.authorization).toBe('Bearer from-flag');
});

test('it signs in at the port that follows the URL, and the sign-in serves the whole home', async () => {
  const [{ url }, port] = [await protectedServer(), await freePort()];
  const yard = new Yard({ app: { url } });
  const metadata = ['--static-oauth-client-metadata', '{"scope": "mcp:read mcp:write"}'];
  const { says } = startBridge(yard, url, String(port), '--host', 'localhost', '--debug', ...metadata);
  const [address = ''] = await says(/Sign in at (\S+)\n/);
  expect(Object.fromEntries(new URL(address).searchParams)).toMatchObject({
    redirect_uri: `http://localhost:${port}/callback`,
    scope: expect.stringContaining('mcp:write'),
  });
  await signInAs(address);
  await says(/Connected/);
  expect(await (await bridge(yard, [url])).call('whoami')).toBe('alice');
  expect(await whoami(yard)).toBe('alice');

  // What it has cached of the server does not hide that a sign-in is due.
  await yard.run(['mcp', 'logout', 'app']);
  await startBridge(yard, url, '--auth-timeout', '1').says(/Sign in at[\s\S]*not finished in 1 s/);
});

test('it signs in with a registered client, by device code or as the client itself', async () => {
  const grant_types = ['client_credentials', 'urn:ietf:params:oauth:grant-type:device_code'];
  const client = { client_id: 'robot', client_secret: 'beep-boop' };
  const { url } = await protectedServer({
    registration: false,
    clients: [{ ...client, grant_types, redirect_uris: [], response_types: [] }],
  });
  const yard = new Yard();
  writeFiles(yard.project, { 'client.json': client });
  const flags = [url, '--static-oauth-client-info', '@client.json', '--resource', url];
  expect(await (await bridge(yard, [...flags, '--client-credentials'])).call('whoami')).toBe('robot');

  const { says } = startBridge(yard, ...flags, '--device-code', '--debug');
  const [verificationUri = '', userCode = ''] = await says(/Go to (\S+) and enter the code (\S+)\n/);
  await approveDevice({ verificationUri, userCode });
  await says(/Connected/);
  expect(await (await bridge(yard, flags)).call('whoami')).toBe('alice');
});

test('it ends its session and itself when the agent hangs up', async () => {
  const { url, sessions } = await remoteServer('http');
  const { child, says } = startBridge(new Yard(), url, '--debug');
  await says(/Connected/);
  child.stdin?.end();
  await eventually(() => expect(child.exitCode).toBe(0));
  expect(sessions.size).toBe(0);
});

test('what cannot work is said at once, on stderr', async () => {
  const { url, port } = await remoteServer('sse');
  const { proxy, connections } = await proxyTo(port);
  const yard = new Yard();
  const cases: [args: string[], message: RegExp][] = [
    [[], /URL of the server is missing/],
    [['example'], /not an http\(s\)|absolute address/],
    [['http://mcp.test/mcp', '--https-proxy', proxy], /not encrypted[\s\S]*--allow-http/],
    [[url, '--transport', 'http-only'], /404/],
    [[url, '--header', 'no colon'], /Name: value/],
    [[url, '--header', 'X-Key: ${UNSET}'], /UNSET/],
  ];
  for (const [args, message] of cases) {
    const { child, says } = startBridge(yard, ...args);
    await says(message);
    await eventually(() => expect(child.exitCode).toBeGreaterThan(0));
  }
  expect(connections()).toBe(0);
});

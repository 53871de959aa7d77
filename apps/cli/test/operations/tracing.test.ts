import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import { buffer, json } from 'node:stream/consumers';
import { jsonOf } from '@toolyard/testkit';
import { officialOverHttp } from '@toolyard/testkit/clients';
import { expect, onTestFinished, test } from 'vitest';
import { newYard, readLog, startDaemon } from './daemon.js';

const TRACE = 'a1'.repeat(16);
const PARENT = 'b2'.repeat(8);
const traceparent = `00-${TRACE}-${PARENT}-01`;

async function listen(listener: RequestListener): Promise<string> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${Object(server.address()).port}`;
}

/** A daemon that exports to a receiver of OTLP over HTTP. `finish` stops it, and gives what was received. */
async function exporting(env: Record<string, string>, status = 200) {
  const received: { path?: string; headers: IncomingHttpHeaders; body: Buffer }[] = [];
  const endpoint = await listen(async (request, response) => {
    received.push({ path: request.url, headers: request.headers, body: await buffer(request) });
    response.writeHead(status).end();
  });
  const yard = newYard();
  Object.assign(yard.env, { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint }, env);
  const daemon = await startDaemon([], yard);
  const finish = () => Promise.all([daemon.child.kill(), daemon.exited]).then(() => received);
  return { ...daemon, finish };
}

const flat = (attributes: { key: string; value: object }[]) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

test("with no exporter, the caller's trace context reaches the upstream as it came", async () => {
  const daemon = await startDaemon();
  const context = { traceparent, tracestate: 'a=1', baggage: 'b=2' };
  const overApi = async (headers: Record<string, string>) =>
    Object(jsonOf((await daemon.send('POST /v1/call/fx.info', {}, headers)).body.data)).meta;
  expect(await overApi(context)).toMatchObject(context);
  for (const invalid of ['nonsense', `00-${'0'.repeat(32)}-${PARENT}-01`, `${traceparent}-more`])
    expect(await overApi({ traceparent: invalid })).not.toHaveProperty('traceparent');

  const session = Object((await officialOverHttp(daemon)).transport).sessionId;
  const overMcp = async (_meta?: object) => {
    const call = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'mcp__fx__info', _meta } };
    const { body } = await daemon.send('POST /mcp', call, { ...context, 'mcp-session-id': session });
    return Object(jsonOf(body.result)).meta;
  };
  expect(await overMcp()).toMatchObject(context);
  const own = `00-${'c3'.repeat(16)}-${PARENT}-00`;
  expect(await overMcp({ traceparent: own })).toEqual({ traceparent: own, progressToken: expect.anything() });
});

test('a remote upstream gets it as a header too', async () => {
  const results: Record<string, (headers: IncomingHttpHeaders) => object> = {
    initialize: () => ({
      protocolVersion: '2025-06-18',
      capabilities: { tools: {} },
      serverInfo: { name: 'remote', version: '1' },
    }),
    'tools/list': () => ({ tools: [{ name: 'headers', inputSchema: { type: 'object' } }] }),
    'tools/call': (headers) => ({ content: [], structuredContent: headers }),
  };
  const url = await listen(async (request, response) => {
    const { id, method } = Object(await json(request).catch(() => ({})));
    const result = results[method]?.(request.headers);
    if (!result) return void response.writeHead(id === undefined && method ? 202 : 405).end();
    response
      .setHeader('content-type', 'application/json')
      .end(JSON.stringify({ jsonrpc: '2.0', id, result }));
  });
  const yard = newYard();
  yard.setServers({ remote: { url, revision: '2025-06-18' } });
  const { send } = await startDaemon([], yard);
  const { body } = await send('POST /v1/call/remote.headers?force=true', {}, { traceparent });
  expect(body).toMatchObject({ data: { structuredContent: { traceparent } } });
});

test("each call is a span under its caller's, and the parent of what the upstream does", async () => {
  const daemon = await exporting({ OTEL_EXPORTER_OTLP_PROTOCOL: 'http/json', OTEL_SERVICE_NAME: 'yard' });
  const client = await officialOverHttp(daemon);
  const info = await client.callTool({ name: 'mcp__fx__info', _meta: { traceparent, baggage: 'b=2' } });
  await daemon.send('POST /v1/call/fx.fail', { message: 'a private result' }, { traceparent });
  await daemon.send('POST /v1/call/fx.reject');
  await daemon.send('POST /v1/call/made.up');
  await daemon.send('POST /v1/call/fx.echo', {}, { traceparent: `00-${TRACE}-${PARENT}-00` });

  const bodies = (await daemon.finish()).map(({ body }) => String(body));
  const batches = bodies.flatMap((body) => JSON.parse(body).resourceSpans);
  const spans = batches
    .flatMap(({ scopeSpans }) => scopeSpans[0].spans)
    .map((span) => ({ ...span, attributes: flat(span.attributes) }));
  expect(flat(batches[0].resource.attributes)).toMatchObject({ 'service.name': 'yard' });
  expect(spans).toMatchObject([
    {
      name: 'tools/call fx.info',
      kind: 2,
      traceId: TRACE,
      parentSpanId: PARENT,
      attributes: {
        'mcp.method.name': 'tools/call',
        'gen_ai.tool.name': 'fx.info',
        'gen_ai.operation.name': 'execute_tool',
        'jsonrpc.request.id': '1',
      },
    },
    { traceId: TRACE, parentSpanId: PARENT, status: { code: 2 }, attributes: { 'error.type': 'tool_error' } },
    { attributes: { 'error.type': '-32050', 'rpc.response.status_code': '-32050' } },
    { name: 'tools/call', attributes: { 'error.type': 'unknown_source' } },
  ]);
  expect(jsonOf(Object(info))).toMatchObject({
    meta: { traceparent: `00-${TRACE}-${spans[0].spanId}-01`, baggage: 'b=2' },
  });
  expect(bodies.join()).not.toContain('a private result');
});

test('the default is protobuf, with the headers that were set; a refusal is logged and fails no call', async () => {
  const { send, finish, yard } = await exporting({ OTEL_EXPORTER_OTLP_HEADERS: 'x-key=k1' }, 400);
  expect((await send('POST /v1/call/fx.echo', {}, { traceparent })).body.success).toBe(true);
  const [first] = await finish();
  expect(first).toMatchObject({
    path: '/v1/traces',
    headers: { 'content-type': 'application/x-protobuf', 'x-key': 'k1' },
  });
  expect(first?.body.toString('hex')).toContain(TRACE);
  expect(readLog(yard).map(({ message }) => message)).toContainEqual(
    expect.stringContaining('not be exported'),
  );
});

test.each([{ OTEL_SDK_DISABLED: 'true' }, { OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' }])(
  '%o sends nothing',
  async (env) => {
    const { send, finish } = await exporting(env);
    expect((await send('POST /v1/call/fx.echo')).body.success).toBe(true);
    expect(await finish()).toEqual([]);
  },
);

import { officialOverHttp } from '@toolyard/testkit/clients';
import { expect, test } from 'vitest';
import { startDaemon } from './daemon.js';

test('/metrics needs the token, and counts calls from every way in under labels that callers cannot invent', async () => {
  const daemon = await startDaemon();
  const { send, yard } = daemon;
  expect((await send('GET /metrics', '', { authorization: undefined })).status).toBe(401);
  await (await officialOverHttp(daemon)).callTool({ name: 'mcp__fx__echo' });
  await yard.run(['call', 'fx.echo', '{}']);
  for (const tool of ['fx.echo', 'fx.write', 'fx.fail', 'made.up', 'another.one'])
    await send(`POST /v1/call/${tool}`, { message: 'no' });

  const { headers, body } = await send('GET /metrics');
  const lines: string[] = body.trimEnd().split('\n');
  expect(headers['content-type']).toMatch(/^text\/plain; version=0\.0\.4/);
  expect(lines.filter((line) => !/^(# (HELP|TYPE) \w+ .+|\w+(\{.+\})? [\d.e-]+)$/.test(line))).toEqual([]);
  expect(lines).toEqual(
    expect.arrayContaining([
      'toolyard_calls_total{source="fx",outcome="success",decision="allow"} 3',
      'toolyard_calls_total{source="fx",outcome="error",decision="allow"} 1',
      'toolyard_calls_total{source="fx",outcome="refused",decision="ask"} 1',
      'toolyard_calls_total{source="(unknown)",outcome="refused",decision="none"} 2',
      'toolyard_call_duration_seconds_bucket{source="fx",le="+Inf"} 5',
      'toolyard_call_duration_seconds_count{source="fx"} 5',
      'toolyard_http_responses_total{surface="api",status="404"} 2',
      'toolyard_http_responses_total{surface="mcp",status="202"} 1',
      'toolyard_calls_in_flight 0',
      'toolyard_upstreams 1',
      'toolyard_clients 1',
      expect.stringMatching(/^process_resident_memory_bytes [1-9]/),
    ]),
  );
});

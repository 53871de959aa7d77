import type { Logger } from './logger.js';
import type { Tracing } from './tracing.js';

/** Loads OpenTelemetry if its variables name an endpoint. Like its SDK, this reads the process's environment. */
export async function startTracing(log: Logger): Promise<Tracing | undefined> {
  const read = (name: string) => process.env[`OTEL_${name}`]?.trim() || undefined;
  const endpoint = read('EXPORTER_OTLP_TRACES_ENDPOINT') ?? read('EXPORTER_OTLP_ENDPOINT');
  const isWanted = /\botlp\b/i.test(read('TRACES_EXPORTER') ?? 'otlp');
  if (!endpoint || !isWanted || read('SDK_DISABLED')?.toLowerCase() === 'true') return undefined;

  const protocol = read('EXPORTER_OTLP_TRACES_PROTOCOL') ?? read('EXPORTER_OTLP_PROTOCOL') ?? 'http/protobuf';
  const leaveOff = (reason: string) => void log.write('warn', `Spans are not exported: ${reason}.`);
  // The SDK would fall back on an address that nobody named.
  if (!/^https?:$/.test(URL.parse(endpoint)?.protocol ?? ''))
    return leaveOff('the OTLP endpoint is not an http(s) address');
  if (protocol !== 'http/protobuf' && protocol !== 'http/json')
    return leaveOff(`the OTLP protocol must be http/protobuf or http/json, not ${protocol}`);
  const [{ Tracing }, { OTLPTraceExporter }] = await Promise.all([
    import('./tracing.js'),
    protocol === 'http/json'
      ? import('@opentelemetry/exporter-trace-otlp-http')
      : import('@opentelemetry/exporter-trace-otlp-proto'),
  ]);
  return new Tracing(new OTLPTraceExporter(), log);
}

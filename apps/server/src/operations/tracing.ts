import { setTimeout as sleep } from 'node:timers/promises';
import {
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor, type SpanExporter } from '@opentelemetry/sdk-trace-base';
import { readTraceContext } from '@toolyard/mcp-protocol';
import { VERSION } from '@toolyard/runtime/contract';
import type { CallOptions, CallRecord, Observation } from '@toolyard/toolkit';
import type { Logger } from './logger.js';

const METHOD = 'tools/call';
/** A collector that is down must not hold up a stop. */
const LAST_EXPORT_MS = 2000;
const MAX_MESSAGE_LENGTH = 500;

const propagator = new W3CTraceContextPropagator();

/** A span for each tool call, named as OpenTelemetry's conventions for MCP ask. Nothing global is registered. */
export class Tracing {
  readonly #provider: BasicTracerProvider;
  readonly #tracer: Tracer;

  constructor(exporter: SpanExporter, log: Logger) {
    this.#provider = new BasicTracerProvider({
      resource: defaultResource()
        .merge(resourceFromAttributes({ 'service.name': 'toolyard', 'service.version': VERSION }))
        .merge(detectResources({ detectors: [envDetector] })),
      spanProcessors: [new BatchSpanProcessor(reportingFailures(exporter, log))],
    });
    this.#tracer = this.#provider.getTracer('toolyard', VERSION);
  }

  /** Starts a call's span under its caller's, and makes it the parent of whatever the upstream does. */
  around(inner: Observation, { meta = {} }: CallOptions): Observation {
    const incoming = readTraceContext(meta.trace ?? Object(meta.exchange).meta);
    const parent = propagator.extract(ROOT_CONTEXT, incoming ?? {}, defaultTextMapGetter);
    const attributes = {
      'mcp.method.name': METHOD,
      'gen_ai.operation.name': 'execute_tool',
      'jsonrpc.request.id': meta.requestId?.toString(),
      'mcp.protocol.version': meta.revision?.toString(),
    };
    const span = this.#tracer.startSpan(METHOD, { kind: SpanKind.SERVER, attributes }, parent);
    const outgoing = { ...incoming };
    propagator.inject(trace.setSpan(parent, span), outgoing, defaultTextMapSetter);
    return {
      refusal: inner.refusal,
      meta: { ...meta, trace: outgoing },
      end(record) {
        inner.end(record);
        describe(span, record);
        span.end();
      },
    };
  }

  /** Sends the last spans. */
  async close(): Promise<void> {
    const sent = this.#provider.shutdown().catch(() => {});
    await Promise.race([sent, sleep(LAST_EXPORT_MS, undefined, { ref: false })]);
  }
}

function describe(span: Span, { tool, source, caller, status, decision, error }: CallRecord): void {
  span.setAttributes({
    'toolyard.source': source,
    'toolyard.caller': caller,
    'toolyard.outcome': status,
    'toolyard.decision': decision,
  });
  // A name that led to no tool is the caller's own text, of which there is no end.
  if (source) span.updateName(`${METHOD} ${tool}`).setAttribute('gen_ai.tool.name', tool);
  if (!error) return;
  const rpcCode = error.code === 'server_error' ? error.details?.code?.toString() : undefined;
  span.setAttributes({ 'error.type': rpcCode ?? error.code, 'rpc.response.status_code': rpcCode });
  // The message of a tool's own failure is its result, and results stay out of spans.
  const message = error.code === 'tool_error' ? undefined : error.message.slice(0, MAX_MESSAGE_LENGTH);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}

/** Warns once for each run of failed exports, which the SDK would pass over in silence. */
function reportingFailures(exporter: SpanExporter, log: Logger): SpanExporter {
  let isFailing = false;
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        const { error } = result;
        if (error && !isFailing) log.write('warn', `Spans could not be exported: ${error.message || error}`);
        isFailing = error !== undefined;
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}

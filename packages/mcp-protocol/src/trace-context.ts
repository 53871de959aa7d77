/** W3C trace context. Its keys are the same in HTTP headers and, with no prefix, in `_meta`. */
export type TraceContext = { traceparent: string; tracestate?: string; baggage?: string };

/** An id of zeros and the version `ff` are invalid, and only a later version than `00` may have more fields. */
const TRACEPARENT =
  /^(?!ff|00.{53}.)[\da-f]{2}-(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}-[\da-f]{2}(-[!-~]{0,200})?$/;
const HEADER_VALUE = /^[\t -~]{1,8192}$/;

/** The trace context in headers or in a `_meta`, if it has a valid one. Every value is safe to send as a header. */
export function readTraceContext(
  carrier: Readonly<Record<string, unknown>> | undefined,
): TraceContext | undefined {
  if (typeof carrier?.traceparent !== 'string' || !TRACEPARENT.test(carrier.traceparent)) return undefined;
  const { traceparent, tracestate, baggage } = carrier;
  return {
    traceparent,
    ...(isHeaderValue(tracestate) && { tracestate }),
    ...(isHeaderValue(baggage) && { baggage }),
  };
}

function isHeaderValue(value: unknown): value is string {
  return typeof value === 'string' && HEADER_VALUE.test(value);
}

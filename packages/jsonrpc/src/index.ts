export { decode, type Id, type Message } from './decode.js';
export { encodeCall, encodeError } from './encode.js';
export { ErrorCode, type ErrorObject, RpcError } from './error.js';
export { parseJson, stringifyJson } from './exact-json.js';
export { InFlight } from './in-flight.js';
export type { Channel, RequestContext, RequestHandler } from './incoming.js';
export { LightSignal, realSignal, type SignalLike } from './light-signal.js';
export { LineFramer, type LineHandlers } from './line-framer.js';
export type { PendingRequest, RequestOptions } from './outgoing.js';
export { type BatchCall, Peer, type Sender } from './peer.js';
export type { Cancellation, NotificationHandler, PeerOptions } from './peer-options.js';
export { RawJson } from './raw-json.js';
export {
  DEFAULT_MAX_MESSAGE_BYTES,
  type DroppedMessage,
  type Receiver,
  type Transport,
} from './transport.js';
export { memoryTransports } from './transports/memory.js';
export { type StreamOptions, streamTransport } from './transports/stream.js';
export { type WebSocketLike, type WebSocketOptions, webSocketTransport } from './transports/web-socket.js';

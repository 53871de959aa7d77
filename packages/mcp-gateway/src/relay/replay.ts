import { encodeCall, type Id, type Message } from '@toolyard/jsonrpc';

type Call = Message & { kind: 'request' | 'notification' };

/** The id under which a request is repeated. Its answer is ours, not the client's. */
export const REPLAY_ID = 'toolyard-replay';

/** What a client has set up on its connection, so that a new connection can be brought to the same state. */
export class Replay {
  readonly #setUp = new Map<string, string>();
  readonly #listens = new Map<Id, Call>();

  /** Whether the client has finished a handshake. */
  get hasSession(): boolean {
    return this.#setUp.has('notifications/initialized');
  }

  get listens(): ReadonlyMap<Id, Call> {
    return this.#listens;
  }

  note(call: Call): void {
    const { method, params } = call;
    const { uri, requestId } = Object(params);
    const again = () => encodeCall(method, params, call.kind === 'request' ? REPLAY_ID : undefined);
    if (['initialize', 'notifications/initialized', 'logging/setLevel'].includes(method))
      this.#setUp.set(method, again());
    else if (method === 'resources/subscribe') this.#setUp.set(`subscribe ${uri}`, again());
    else if (method === 'resources/unsubscribe') this.#setUp.delete(`subscribe ${uri}`);
    else if (method === 'subscriptions/listen' && call.kind === 'request') this.#listens.set(call.id, call);
    else if (method === 'notifications/cancelled') this.#listens.delete(requestId);
  }

  answered(id: Id): void {
    this.#listens.delete(id);
  }

  messages(): string[] {
    return [
      ...this.#setUp.values(),
      ...[...this.#listens].map(([id, { method, params }]) => encodeCall(method, params, id)),
    ];
  }
}

import {
  ErrorCode,
  type Id,
  InFlight,
  type NotificationHandler,
  type Peer,
  type RequestContext,
  RpcError,
} from '@toolyard/jsonrpc';
import { CANCELLATION, META, type Progress, TOPICS, type Topic } from '@toolyard/mcp-protocol';
import { findAnswerer } from './handlers.js';
import type { ClientOptions, Relay } from './options.js';
import { following } from './signals.js';

const MAX_OPEN_QUESTIONS = 1000;

/** The request on whose own stream a question came. */
export interface Owner {
  id: Id;
  relay: Relay | undefined;
  signal: AbortSignal;
}

/** What a `subscriptions/listen` request is told before its response. */
export interface ListenEvents {
  acknowledged(): void;
  cancelled(): void;
}

/** Takes what a server sends unasked, its notifications and its questions, to whoever should have it. */
export class Inbox {
  /** By progress token. */
  readonly progress = new InFlight<(progress: Progress) => void>();
  /** By the id of the request. */
  readonly listens = new Map<unknown, ListenEvents>();
  /** By the id of the question. */
  readonly owners = new Map<Id, Owner>();
  /** The questions that are being answered. */
  readonly openQuestions = new Set<RequestContext>();
  /** How often each topic has changed, by which a cached list knows that it is stale. */
  readonly changes: Record<Topic, number> = { tools: 0, prompts: 0, resources: 0 };
  /** The handlers of the notifications that concern the whole connection, by method. */
  readonly shared: Record<string, NotificationHandler>;
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = options;
    this.shared = {
      ...Object.fromEntries(
        TOPICS.map((topic) => [`notifications/${topic}/list_changed`, () => this.listChanged(topic)]),
      ),
      'notifications/resources/updated': (params) =>
        options.onResourceUpdated?.(Object(params).uri, withoutSubscriptionId(params)),
      'notifications/progress': (params) => {
        const { progressToken, ...progress } = Object(params);
        this.progress.get(progressToken)?.(progress);
      },
      'notifications/subscriptions/acknowledged': (params) =>
        this.listens.get(Object(params)._meta?.[META.subscriptionId])?.acknowledged(),
      [CANCELLATION.method]: (params) => this.listens.get(Object(params).requestId)?.cancelled(),
    };
  }

  /** Handles any other notification. */
  notified(method: string, params: unknown): unknown {
    const { onLog, onNotification } = this.#options;
    return method === 'notifications/message' ? onLog?.(Object(params)) : onNotification?.(method, params);
  }

  /** Reports that a list has changed, or may have while we could not hear of it. It never rejects. */
  async listChanged(topic: Topic): Promise<void> {
    this.changes[topic]++;
    try {
      await this.#options.onListChanged?.(topic);
    } catch {
      // A listener's failure is not the connection's.
    }
  }

  /** Answers a server's request. If its owner is not known, it may be any request that now waits. */
  async answer(params: unknown, question: RequestContext, peer: Peer): Promise<unknown> {
    const { id, method } = question;
    const owner = this.owners.get(id);
    const ask = findAnswerer(method, this.#options, owner?.relay);
    if (!ask) throw new RpcError(ErrorCode.MethodNotFound, `Method not found: ${method}`);
    if (this.openQuestions.size >= MAX_OPEN_QUESTIONS) {
      throw new RpcError(ErrorCode.InternalError, 'Too many questions are waiting for an answer.');
    }
    const release = peer.hold(owner?.id);
    this.openQuestions.add(question);
    // A handler may be slow to notice that its question was withdrawn.
    question.signal.addEventListener('abort', release);
    try {
      return await following([question.signal, owner?.signal], ({ signal }) => ask(method, params, signal));
    } finally {
      this.openQuestions.delete(question);
      release();
    }
  }
}

function withoutSubscriptionId(params: unknown): Record<string, unknown> {
  const { _meta, ...fields } = Object(params);
  const { [META.subscriptionId]: _id, ...meta } = Object(_meta);
  return Object.keys(meta).length > 0 ? { ...fields, _meta: meta } : fields;
}

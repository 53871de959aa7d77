import { InFlight, type SignalLike } from '@toolyard/jsonrpc';
import { refusal, type Turn } from './turn.js';

/** How long a call has a server to itself, which is when most questions are asked. */
const HEAD_START_MS = 2000;
/** How long a cancelled call still counts, since the server may not have noticed. */
const AFTER_CANCEL_MS = 1000;

interface Doubt {
  /** The turns that were running when the question came, less those that have finished without its answer. */
  suspects: Set<Turn>;
  resolve(turn: Turn): void;
  reject(error: unknown): void;
}

/**
 * Works out whose question it is, on a server that does not say. Calls of different callers are kept apart
 * where either could be asked: briefly as a rule, and wholly between tools that are known to ask. A question
 * that could still be several callers' waits until the others have finished. It is never guessed.
 */
export class Turns {
  readonly #running = new InFlight<Turn>();
  readonly #waiting = new Map<Turn, { since: number; admit(): void }>();
  readonly #doubts = new Set<Doubt>();
  readonly #knownToAsk = new Set<string>();
  readonly #isSerial: boolean;
  #answerers = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(isSerial: boolean) {
    this.#isSerial = isSerial;
  }

  /** The oldest running turn, if all are one caller's. */
  get sole(): Turn | undefined {
    return soleParty(this.#running.values());
  }

  get isIdle(): boolean {
    return this.#running.size === 0;
  }

  /** Starts a turn at once. For a server that ties its questions to their requests. */
  join(turn: Turn): void {
    turn.startedAt = Date.now();
    this.#running.set(turn.id, turn);
    if (turn.canAnswer) this.#answerers++;
  }

  /** Starts a turn, or gives a promise of its starting. */
  enter(turn: Turn, signal: SignalLike | undefined): Promise<void> | undefined {
    const now = Date.now();
    if (this.#waiting.size === 0 && this.#blockedUntil(turn, now) <= now) return void this.join(turn);
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => this.#waiting.delete(turn) && reject(signal.reason));
      this.#waiting.set(turn, { since: now, admit: resolve });
      this.#admit();
    });
  }

  leave(turn: Turn, wasCancelled: boolean): void {
    if (!this.#running.get(turn.id)) return;
    turn.isCancelled ||= wasCancelled;
    if (wasCancelled) setTimeout(() => this.leave(turn, false), AFTER_CANCEL_MS).unref();
    else {
      this.#running.delete(turn.id);
      if (turn.canAnswer) this.#answerers--;
      if (!turn.isCancelled) for (const { suspects } of this.#doubts) suspects.delete(turn);
    }
    if (this.#doubts.size > 0) this.#settle();
    if (this.#waiting.size > 0) this.#admit();
  }

  /** The turn that a question which has just come belongs to. */
  attribute(signal: AbortSignal): Promise<Turn> {
    return new Promise((resolve, reject) => {
      const doubt = { suspects: new Set(this.#running.values()), resolve, reject };
      signal.addEventListener('abort', () => this.#doubts.delete(doubt) && reject(signal.reason));
      this.#doubts.add(doubt);
      this.#settle();
    });
  }

  #settle(): void {
    const open = this.#doubts.size;
    for (const doubt of this.#doubts) {
      const suspects = [...doubt.suspects];
      const owner = soleParty(suspects);
      const live = new Set(suspects.filter((turn) => !turn.isCancelled).map((turn) => turn.party));
      // With a question open for each of them, none will finish. A cancelled one can never be ruled out.
      const isHopeless =
        live.size <= open ||
        !suspects.some((turn) => turn.canAnswer) ||
        suspects.some((turn) => turn.isCancelled);
      if (!owner && !isHopeless) continue;
      this.#doubts.delete(doubt);
      for (const { subject } of suspects) this.#knownToAsk.add(subject);
      if (owner) doubt.resolve(owner);
      else
        doubt.reject(refusal('Toolyard cannot tell which of its callers this question is for. Call again.'));
    }
  }

  #admit(): void {
    clearTimeout(this.#timer);
    const now = Date.now();
    let next = Number.POSITIVE_INFINITY;
    for (const [turn, { since, admit }] of this.#waiting) {
      const until = this.#blockedUntil(turn, since);
      if (until > now) next = Math.min(next, until);
      else {
        this.#waiting.delete(turn);
        this.join(turn);
        admit();
      }
    }
    if (Number.isFinite(next)) this.#timer = setTimeout(() => this.#admit(), next - now);
  }

  #blockedUntil(turn: Turn, waitingSince: number): number {
    if (!turn.canAnswer && this.#answerers === 0) return 0;
    let until = 0;
    for (const other of this.#running.values()) {
      if (other.party === turn.party || !(other.canAnswer || turn.canAnswer)) continue;
      const bothAsk = this.#knownToAsk.has(turn.subject) && this.#knownToAsk.has(other.subject);
      if (this.#isSerial || bothAsk) return Number.POSITIVE_INFINITY;
      until = Math.max(until, Math.min(other.startedAt, waitingSince) + HEAD_START_MS);
    }
    return until;
  }
}

function soleParty(turns: Iterable<Turn>): Turn | undefined {
  const all = [...turns];
  const first = all.find((turn) => !turn.isCancelled) ?? all[0];
  return all.every((turn) => turn.party === first?.party) ? first : undefined;
}

import type { Dispatcher } from 'undici';
import { networkFailure, tooLarge } from './failures.js';

const DISCARD_MS = 1000;

/** An HTTP response whose body is still to be read or discarded. */
export class Reply {
  readonly status: number;
  /** Where it came from, after any redirects. */
  readonly url: URL;
  readonly headers: Dispatcher.ResponseData['headers'];
  readonly #body: Dispatcher.ResponseData['body'];

  constructor(url: URL, { statusCode, headers, body }: Dispatcher.ResponseData) {
    this.status = statusCode;
    this.url = url;
    this.headers = headers;
    // Whoever reads the body hears of its errors; one that is never read must not end the process.
    this.#body = body.on('error', () => {});
  }

  get isOk(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  get isEventStream(): boolean {
    return this.isOk && this.mediaType === 'text/event-stream';
  }

  get mediaType(): string {
    return (this.header('content-type') ?? '')
      .replace(/[;,].*/, '')
      .trim()
      .toLowerCase();
  }

  /** What the body is, in words for a message. */
  get kind(): string {
    return this.mediaType === 'text/html' ? 'a web page (HTML)' : this.mediaType || 'a body of no type';
  }

  header(name: string): string | undefined {
    const value = this.headers[name];
    return Array.isArray(value) ? value.join(', ') : value;
  }

  /** Leaving the loop early closes the stream. */
  async *chunks(): AsyncGenerator<Buffer> {
    try {
      yield* this.#body;
    } catch (cause) {
      throw networkFailure(cause, this.url);
    }
  }

  async bytes(maxBytes: number): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.chunks()) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge(maxBytes);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks, size);
  }

  async text(maxBytes: number): Promise<string> {
    return new TextDecoder().decode(await this.bytes(maxBytes));
  }

  /** Lets a short body run out, which keeps its socket for the next request, and cuts off any other. */
  discard(): void {
    const timer = setTimeout(() => this.#body.destroy(), DISCARD_MS).unref();
    const done = () => clearTimeout(timer);
    this.#body.dump().then(done, done);
  }
}

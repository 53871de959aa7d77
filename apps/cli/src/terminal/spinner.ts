import { oneLine, painter } from './style.js';

const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const DELAY_MS = 400;
const FRAME_MS = 80;

/** Shows on stderr what is taking a while. It shows nothing for quick work, and nothing outside a terminal. */
export class Spinner {
  text = '';
  #timer: NodeJS.Timeout | undefined;
  #isShown = false;

  start(text = this.text): void {
    this.text = text;
    if (!process.stderr.isTTY || this.#timer) return;
    const since = Date.now();
    this.#timer = setInterval(() => this.#draw(Date.now() - since), FRAME_MS).unref();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    if (this.#isShown) process.stderr.write('\r\x1b[K');
    this.#isShown = false;
  }

  #draw(elapsedMs: number): void {
    if (elapsedMs < DELAY_MS) return;
    const frame = FRAMES.charAt(Math.floor(elapsedMs / FRAME_MS) % FRAMES.length);
    const text = oneLine(this.text).slice(0, (process.stderr.columns || 80) - 3);
    process.stderr.write(`\r\x1b[K${painter(process.stderr)('cyan', frame)} ${text}`);
    this.#isShown = true;
  }
}

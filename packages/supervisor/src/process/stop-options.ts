import { atLeast } from '../options.js';

/** How patient a stop is. These are upper limits: it goes on as soon as the processes are gone. */
export interface StopOptions {
  /** From closing stdin to SIGTERM. Default 500. */
  stdinGraceMs?: number;
  /** From SIGTERM to SIGKILL. Default 2000. */
  termGraceMs?: number;
}

/** `StopOptions`, checked and complete. */
export type Grace = Required<StopOptions>;

const DEFAULT_GRACE: Grace = { stdinGraceMs: 500, termGraceMs: 2000 };

/** Checks `options`, and fills in what they leave out. */
export function toGrace(options: StopOptions = {}, defaults = DEFAULT_GRACE): Grace {
  return {
    stdinGraceMs: atLeast(0, 'stdinGraceMs', options.stdinGraceMs ?? defaults.stdinGraceMs),
    termGraceMs: atLeast(0, 'termGraceMs', options.termGraceMs ?? defaults.termGraceMs),
  };
}

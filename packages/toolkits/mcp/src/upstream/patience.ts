import { ToolError } from '@toolyard/toolkit';

const QUIET_MS = 10_000;
const DEADLINE_MS = 25_000;
const CHECK_MS = 250;

/** When a start began, and when it or another start last showed that the machine is getting on. */
export interface Pace {
  since: number;
  lastSign: number;
  /** A server that has already failed is not waited for again. */
  hasFailed: boolean;
}

/** Waits for a list while its server makes progress, up to a deadline. The start itself goes on. */
export function patiently<T>(name: string, work: Promise<T>, pace: () => Pace): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => {
      const { since, lastSign, hasFailed } = pace();
      const quietMs = Date.now() - Math.max(since, lastSign);
      if (Date.now() - since < (hasFailed ? 2000 : DEADLINE_MS) && quietMs < QUIET_MS) return;
      clearInterval(timer);
      const hint = `\`toolyard tools ${name}\` waits for it, and \`toolyard mcp logs ${name}\` shows what it prints.`;
      reject(new ToolError('still_starting', 'it has not finished starting', { hint }));
    }, CHECK_MS);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** Waits for `work`, but no longer than `ms`. */
export function atMost(ms: number, work: Promise<void>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    void work.finally(() => resolve(clearTimeout(timer)));
  });
}

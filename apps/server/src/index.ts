export { Daemon, type DaemonOptions } from './daemon.js';
export type { LogEntry } from './operations/logger.js';

export type { NoticedBackend } from './backend.js';
export type { BuiltIns } from './built-ins.js';
export { Runtime, type RuntimeOptions } from './runtime.js';
export type { Session, SessionOptions } from './session.js';

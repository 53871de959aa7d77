import type { Extensible } from './content.js';

/** What a client can answer. */
export interface ClientCapabilities {
  elicitation?: { form?: object; url?: object };
  sampling?: object;
  roots?: { listChanged?: boolean };
  extensions?: Record<string, object>;
  [capability: string]: unknown;
}

/** The questions that a server may put to a client, with the capability that each needs. */
export const QUESTIONS = {
  'elicitation/create': 'elicitation',
  'sampling/createMessage': 'sampling',
  'roots/list': 'roots',
} as const;

/** A server's request for input from the user: a form to fill in, or an address to visit. */
export interface Elicitation extends Extensible {
  mode?: 'form' | 'url';
  message: string;
  requestedSchema?: {
    type: 'object';
    properties: Record<string, Record<string, unknown>>;
    required?: string[];
  };
  url?: string;
}

/** The user's answer to an elicitation. */
export interface ElicitationResult extends Extensible {
  action: 'accept' | 'decline' | 'cancel';
  content?: Record<string, unknown>;
}

/** How far a request has come. */
export interface Progress {
  progress: number;
  total?: number | undefined;
  message?: string | undefined;
}

/** The levels of log messages, from the least severe. */
export const LOG_LEVELS = [
  'debug',
  'info',
  'notice',
  'warning',
  'error',
  'critical',
  'alert',
  'emergency',
] as const;

/** The severity of a log message. */
export type LogLevel = (typeof LOG_LEVELS)[number];

/** The params of `notifications/message`. */
export interface LogMessage extends Extensible {
  level: LogLevel;
  logger?: string;
  data: unknown;
}

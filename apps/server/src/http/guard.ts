import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { ToolError } from '@toolyard/toolkit';
import { tokenChecker } from '../token.js';
import type { Cors } from './cors.js';
import type { Credential, HeaderSink, Limits } from './limits.js';
import { isLoopback } from './loopback.js';

/** Who a request is from, and for which folder. */
export interface Visitor {
  isOwner: boolean;
  /** The folder that it named, if any. */
  project: string | undefined;
}

export interface GuardOptions {
  token: string;
  /** Whether a request needs the token. */
  auth: boolean;
  host: string;
  allowedHosts(): readonly string[];
  cors: Cors | undefined;
  limits: Limits;
}

/** The checks that every request and WebSocket passes. */
export class Guard {
  readonly #options: GuardOptions;
  readonly #isToken: (given: string) => boolean;

  constructor(options: GuardOptions) {
    this.#options = options;
    this.#isToken = tokenChecker(options.token);
  }

  /** Keeps web pages out: one on another site sends its Origin, and one that rebinds its name sends that name. */
  checkSite({ headers: { host = '', origin } }: IncomingMessage): void {
    if (!this.#isOwnName(host.replace(/:\d+$/, '').toLowerCase())) {
      throw new ToolError('forbidden_host', 'The Host header does not name this server.', {
        hint: 'Use its address, or add the name to "server.allowedHosts" in config.json.',
      });
    }
    if (
      origin !== undefined &&
      origin !== `http://${host}` &&
      origin !== `https://${host}` &&
      !this.#options.cors?.allows(origin)
    ) {
      throw new ToolError('forbidden_origin', 'Pages of other sites may not use this server.', {
        hint: 'Send no Origin header, or start the daemon with --cors-origin.',
      });
    }
  }

  /** Counts the request against its limits, and says who it is from. */
  admit(request: IncomingMessage, answer: HeaderSink): Visitor {
    const credential = this.#credentialOf(request);
    this.#options.limits.admit(request.socket, credential, answer);
    return this.#visitor(request, credential);
  }

  /** Who a request that has been admitted is from. */
  identify(request: IncomingMessage): Visitor {
    return this.#visitor(request, this.#credentialOf(request));
  }

  #credentialOf({ headers: { authorization } }: IncomingMessage): Credential {
    if (authorization === undefined) return 'none';
    return this.#isToken(/^bearer +(.*)$/i.exec(authorization)?.[1] ?? '') ? 'right' : 'wrong';
  }

  #visitor({ headers }: IncomingMessage, credential: Credential): Visitor {
    const { authorization, 'toolyard-project': project } = headers;
    const isOwner = credential === 'right';
    if (!isOwner && (this.#options.auth || credential === 'wrong')) {
      throw new ToolError('unauthorized', authorization ? 'The token is wrong.' : 'This needs a token.', {
        hint: 'Send "Authorization: Bearer <token>". The token is in the file "token" in Toolyard\'s home, ~/.toolyard.',
      });
    }
    if (project === undefined) return { isOwner, project };
    if (isOwner) return { isOwner, project: decodePath(String(project)) };
    throw new ToolError('forbidden', 'Only the owner may choose the project.', {
      hint: 'Send the token, or no Toolyard-Project.',
    });
  }

  #isOwnName(name: string): boolean {
    const { host, allowedHosts } = this.#options;
    if (isLoopback(name) || name === host.toLowerCase()) return true;
    // An address cannot be rebound.
    if (!isLoopback(host) && isIP(name.replace(/^\[|\]$/g, ''))) return true;
    return allowedHosts().some((allowed) => allowed.toLowerCase() === name);
  }
}

/** A path may come as UTF-8 bytes, which Node reads as Latin-1, or percent-encoded. */
function decodePath(header: string): string {
  const path = Buffer.from(header, 'latin1').toString();
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

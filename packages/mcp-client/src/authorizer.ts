/** The part of `fetch` that Toolyard uses. */
export type Fetch = (url: string, init?: RequestInit) => Promise<Response>;

/** What an authorizer is given for its own requests. */
export interface AuthorizerContext {
  /** Honours the connection's proxy and CA settings, adds none of its headers, and follows no redirect. */
  fetch: Fetch;
  signal: AbortSignal | undefined;
}

/** A server's refusal of a request: a 401 or a 403. */
export interface Challenge {
  status: number;
  wwwAuthenticate: string | undefined;
  /** The `Authorization` header that was refused. */
  sent: string | undefined;
  /** How many times this request has been refused, counting this one. */
  attempt: number;
}

/** Supplies credentials for one remote server. */
export interface Authorizer {
  /** The `Authorization` header for the next request, if there is one. */
  header(context: AuthorizerContext): string | undefined | Promise<string | undefined>;
  /** Gives true if the request is worth sending again. What it throws fails the request. */
  challenged(challenge: Challenge, context: AuthorizerContext): Promise<boolean>;
}

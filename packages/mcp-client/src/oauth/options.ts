import type { Authorizer, AuthorizerContext } from '../authorizer.js';

/** What a user can configure. A server that follows the specification needs none of it. */
export interface OAuthSettings {
  /** A client that was registered beforehand. */
  clientId?: string;
  clientSecret?: string;
  /** A PEM key, for `private_key_jwt`. */
  privateKey?: string;
  /** The default follows from the key. */
  signingAlgorithm?: string;
  /** The https address of a client ID metadata document, used where the issuer takes one. */
  clientMetadataUrl?: string;
  /** Further fields for dynamic registration. */
  clientMetadata?: Record<string, unknown>;
  /** Replaces the scopes that the server suggests. A step-up still adds to them. */
  scopes?: readonly string[];
  /** Replaces the resource that the server names. It is sent exactly as given. */
  resource?: string;
  grant?: 'authorization_code' | 'client_credentials';
  /** Replaces the authorization server that the server names. */
  issuer?: string;
  /** Where the authorization server's metadata is, if not at a well-known address. */
  metadataUrl?: string;
  authorizeUrl?: string;
  tokenUrl?: string;
  /** The default is 3334, or any free port when that one is taken. */
  callbackPort?: number;
  /** A loopback host. The default is 127.0.0.1. */
  callbackHost?: string;
}

/** Where tokens and registrations are kept. Names look like `oauth/<kind>/<hex hash>`. */
export interface OAuthStore {
  get(name: string): Promise<string | undefined>;
  set(name: string, value: string): Promise<void>;
  delete(name: string): Promise<boolean>;
}

/** How to reach the person who signs in. Each signal is aborted when the sign-in has ended. */
export interface SignInPrompt {
  /** Shows or opens an address, which is always http(s). The answer comes to a loopback listener. */
  open(url: string, signal: AbortSignal): void | Promise<void>;
  /** Asks for the address that the browser ended at. Called after `open`; it races the listener. */
  paste?(signal: AbortSignal): Promise<string>;
  /** Shows the code to enter on another device. The device flow needs it. */
  device?(info: {
    userCode: string;
    verificationUri: string;
    verificationUriComplete?: string;
    expiresInMs: number;
  }): void;
  flow?: 'browser' | 'device';
  /** The default is five minutes. */
  timeoutMs?: number;
}

/** The server to sign in to, and how. */
export interface OAuthOptions extends OAuthSettings {
  /** The MCP server. */
  url: string;
  store: OAuthStore;
  /** Excludes all other users of the store. `name` is safe as a file name. The default covers this process. */
  lock?: <T>(name: string, work: () => Promise<T>) => Promise<T>;
  /** Without it, whatever needs a person fails with `sign_in_required`. */
  prompt?: SignInPrompt;
  /** Signs in afresh, as a new client. The stored sign-in is not used, and stays until the new one replaces it. */
  anew?: boolean;
  /** Allows plain http to hosts other than loopback. */
  allowHttp?: boolean;
  /** Takes every token and secret that is seen, for redaction. */
  onSecret?: (value: string) => void;
}

/** Credentials for one server, to pass to `connect` as its `authorizer`. */
export interface OAuth extends Authorizer {
  /** What the store holds. No request is made. */
  status(): Promise<{ signedIn: boolean; issuer?: string; scopes?: string[]; expiresAt?: string }>;
  /** Forgets the tokens, revoking them when it can. Gives false if there were none. */
  logout(context?: AuthorizerContext): Promise<boolean>;
}

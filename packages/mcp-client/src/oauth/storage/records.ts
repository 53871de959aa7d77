import { McpError } from '../../error.js';
import { type Fields, parseFields } from '../text.js';

const VERSION = 1;

/** Who we are to an issuer. */
export interface Client {
  id: string;
  /** Only that of a dynamic registration. A configured secret is never stored. */
  secret?: string | undefined;
  authMethod: string;
}

/** What is known of one MCP server. It outlasts a logout. */
export interface ServerRecord {
  /** Those of the last sign-in. They lead to its tokens with no request. */
  issuer?: string | undefined;
  resource?: string | undefined;
  /** What the next sign-in should also ask for. */
  wantedScopes: string[];
}

/** A dynamic registration. */
export interface Registration {
  client: Client;
  /** There is none for the device flow. */
  redirectUri?: string | undefined;
  /** The scopes that it is limited to, if it is. */
  scopes?: string[] | undefined;
  expiresAt?: string | undefined;
}

/** A sign-in. It has all that a refresh needs, so nothing a server says later can reroute its tokens. */
export interface Tokens {
  issuer: string;
  resource: string;
  tokenUrl: string;
  revocationUrl?: string | undefined;
  client: Client;
  accessToken: string;
  refreshToken?: string | undefined;
  requestedScopes: string[];
  scopes: string[];
  issuedAt: string;
  expiresAt?: string | undefined;
}

/** The records, by the kind in their name. */
export interface Records {
  server: ServerRecord;
  client: Registration;
  tokens: Tokens;
}

const isText = (value: unknown) => typeof value === 'string';
const isList = (value: unknown) => Array.isArray(value) && value.every(isText);
const isClient = (value: unknown) => isText(Object(value).id) && isText(Object(value).authMethod);

const IS_WHOLE: Record<keyof Records, (record: Fields) => boolean> = {
  server: (record) => isList(record.wantedScopes),
  client: (record) => isClient(record.client),
  tokens: (record) =>
    [record.issuer, record.resource, record.tokenUrl, record.accessToken, record.issuedAt].every(isText) &&
    [record.requestedScopes, record.scopes].every(isList) &&
    isClient(record.client),
};

/** A record as it is stored. */
export function encode(record: Records[keyof Records]): string {
  return JSON.stringify({ ...record, version: VERSION });
}

/** Reads a stored record. A damaged one counts as missing, since signing in again repairs it. */
export function decode<Kind extends keyof Records>(kind: Kind, text = ''): Records[Kind] | undefined {
  const record = parseFields(text);
  if (typeof record?.version === 'number' && record.version > VERSION) {
    const message = `the stored sign-in has format ${record.version}, and this program reads up to ${VERSION}`;
    throw new McpError('unsupported_version', message, { hint: 'Upgrade to the version that wrote it.' });
  }
  // We wrote it, and its required fields are checked.
  return record && IS_WHOLE[kind](record) ? (record as Fields & Records[Kind]) : undefined;
}

import { STATUS_CODES } from 'node:http';
import { McpError, messageOf } from '../error.js';
import { show } from './address.js';

const LOST_HINT = 'A call may have run all the same, so it was not sent again. Check, then repeat it.';

/** What the codes of the system, of OpenSSL and of undici mean to a user. The first that matches counts. */
const NETWORK_FAULTS = [
  {
    match: /^(ENOTFOUND|EAI_)/,
    code: 'dns_failed',
    problem: 'the host name is not known',
    hint: 'Check its spelling, and your network or VPN.',
  },
  {
    match: /^ECONNREFUSED/,
    code: 'connection_refused',
    problem: 'the connection was refused',
    hint: 'Check that it is running, and on that port.',
  },
  {
    match: /CERT|UNABLE_TO_VERIFY|UND_ERR_PRX_TLS/,
    code: 'tls_failed',
    problem: 'its certificate is not trusted',
    hint: 'Check the host name and the date. For a private CA, set ca or NODE_EXTRA_CA_CERTS.',
  },
  {
    match: /^(ERR_SSL|ERR_TLS|EPROTO)/,
    code: 'tls_failed',
    problem: 'the TLS handshake failed',
    hint: 'Check that it speaks https on that port.',
  },
  {
    match: /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH)/,
    code: 'connection_lost',
    problem: 'the connection broke',
    hint: LOST_HINT,
  },
];

/** Explains a failure below HTTP. */
export function networkFailure(cause: unknown, url: URL, proxy?: URL): McpError {
  if (cause instanceof McpError) return cause;
  const reason = String(Object(cause).code ?? '');
  const target = proxy ? `${show(url)} through the proxy ${proxy.host}` : show(url);
  const fault = NETWORK_FAULTS.find(({ match }) => match.test(reason));
  const problem = fault ? `${fault.problem} (${reason})` : messageOf(cause) || reason;
  return new McpError(fault?.code ?? 'connection_failed', `could not reach ${target}: ${problem}`, {
    hint: fault?.hint ?? `Check the address and your ${proxy ? "proxy's settings" : 'network'}.`,
    cause,
  });
}

/** Explains a status. The body is left out, as error pages often repeat the query or a header. */
export function statusFailure(status: number, url: URL, said?: string): McpError {
  const answered = `${show(url)} answered ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const code = status === 401 ? 'unauthorized' : status === 403 ? 'forbidden' : 'http_error';
  const message = said ? `${answered}: ${said.slice(0, 300)}` : answered;
  return new McpError(code, message, { hint: statusHint(status), details: { status } });
}

function statusHint(status: number): string {
  if (status === 401) return 'Sign in, or check the Authorization header.';
  if (status === 403) return 'Check that your account or token is allowed to do this.';
  if (status === 429) return 'Wait a while, then try again.';
  if (status >= 500) return 'The server has a fault; try again later, or look at its log.';
  return 'Check that this is the address of the MCP endpoint; it often ends in /mcp or /sse.';
}

/** The error for an answer that is something other than MCP. */
export function notMcp(url: URL, found: string): McpError {
  return new McpError('not_mcp', `${show(url)} answered with ${found}, not with MCP`, {
    hint: 'Check that this is the address of the MCP endpoint, and not of a site or its sign-in page.',
  });
}

/** The error for a request whose answer can no longer arrive. */
export function connectionLost(url: URL, cause?: unknown): McpError {
  const message = `the stream from ${show(url)} ended before the answer came`;
  return new McpError('connection_lost', message, { hint: LOST_HINT, cause });
}

/** The error for a message that was turned away unread, as its session is not known. */
export function sessionExpired(url: URL): McpError {
  return new McpError('session_expired', `${show(url)} has forgotten the session`, {
    hint: 'If it runs as several replicas, they must share sessions or keep each client on one.',
  });
}

/** The error for a body or an event over the cap. */
export function tooLarge(maxMessageBytes: number): McpError {
  return new McpError('message_too_large', `a message is larger than the cap of ${maxMessageBytes} bytes`, {
    hint: 'Ask for less, or raise maxMessageBytes.',
    details: { maxMessageBytes },
  });
}

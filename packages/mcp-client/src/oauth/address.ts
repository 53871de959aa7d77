import { BlockList, isIP } from 'node:net';
import { McpError } from '../error.js';
import { printable } from './text.js';

const LOOPBACK = subnets('127.0.0.0/8', '::1/128');
/** Other ways to this machine, and the link-local range where clouds keep its credentials. */
const NEARBY = subnets('0.0.0.0/8', '::/128', '169.254.0.0/16', 'fe80::/10');

interface Source {
  /** The address that named this one. There is none for what the user configured. */
  namedBy?: string | undefined;
  allowHttp: boolean | undefined;
}

/** Gives the address in its normal form, if it is safe to fetch or open. */
export function checkAddress(role: string, address: unknown, { namedBy, allowHttp }: Source): string {
  const url = typeof address === 'string' && URL.canParse(address) ? new URL(address) : undefined;
  const refuse = (problem: string, hint = "Correct the setting, or report this to the server's authors.") =>
    new McpError('unsafe_address', `${role} ${problem}`, { hint });

  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') throw refuse('is not an http(s) address');
  if (url.username || url.password) throw refuse(`${shown(url.href)} holds a user name or password`);
  if (namedBy !== undefined && isLocal(url.hostname) && !isLocal(new URL(namedBy).hostname)) {
    throw refuse(`${shown(url.href)} is local, but was named by the remote ${new URL(namedBy).host}`);
  }
  if (url.protocol === 'http:' && !allowHttp && !isLoopback(url.hostname)) {
    throw refuse(`${shown(url.href)} is plain http`, 'Use https, or set allowHttp on a network you trust.');
  }
  return url.href;
}

/** Whether a host is certain to be this machine. */
export function isLoopback(host: string): boolean {
  return host === 'localhost' || isIn(LOOPBACK, host);
}

/** An address for a message: without the parts that may hold a secret. */
export function shown(address: string): string {
  const { protocol, host, pathname } = new URL(address);
  return printable(`${protocol}//${host}${pathname === '/' ? '' : pathname}`);
}

function isLocal(host: string): boolean {
  return /(^|\.)localhost\.*$/.test(host) || isIn(LOOPBACK, host) || isIn(NEARBY, host);
}

function isIn(list: BlockList, host: string): boolean {
  const ip = host.replace(/^\[(.*)\]$/, '$1');
  return isIP(ip) !== 0 && list.check(ip, familyOf(ip));
}

function subnets(...ranges: string[]): BlockList {
  const list = new BlockList();
  for (const [ip = '', bits] of ranges.map((range) => range.split('/'))) {
    list.addSubnet(ip, Number(bits), familyOf(ip));
  }
  return list;
}

function familyOf(ip: string): 'ipv4' | 'ipv6' {
  return isIP(ip) === 6 ? 'ipv6' : 'ipv4';
}

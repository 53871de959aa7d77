import { fileURLToPath } from 'node:url';

/** @typedef {{ command: string, args: string[], env?: Record<string, string>, cwd?: string }} Launch */

/** @type {(name: string) => string} */
export const program = (name) => fileURLToPath(new URL(`../programs/${name}.js`, import.meta.url));

/** @type {(...args: string[]) => Launch} */
export const node = (...args) => ({ command: process.execPath, args });

export const ECHO_SERVER = program('echo-server');

/** @type {(tools?: number) => Launch} */
export const echoServer = (tools) => node(ECHO_SERVER, ...(tools ? [String(tools)] : []));

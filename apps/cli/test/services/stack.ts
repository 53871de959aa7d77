import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connectToolyard } from '@toolyard/sdk';
import { Yard } from '@toolyard/testkit';
import { onTestFinished } from 'vitest';

export const APP_FILE = fileURLToPath(
  new URL('../../../../tooling/testkit/fixtures/app.js', import.meta.url),
);
export const APP = `"${process.execPath}" "${APP_FILE}"`;

/** The fixture app as a service. */
export const app = (name, { env = {}, ...rest } = {}) => ({
  name,
  cmd: APP,
  port: 'auto',
  env: { NAME: name, ORDER: 'order', ...env },
  ...rest,
});

export const order = (yard) => readFileSync(join(yard.project, 'order'), 'utf8').trim().split('\n');

export const visit = async ({ port }, path = '/') => (await fetch(`http://127.0.0.1:${port}${path}`)).json();

/** A daemon, with the SDK and plain HTTP on it. */
export async function start(files = {}, servers = undefined) {
  const yard = new Yard(servers, files);
  const served = await yard.serve();
  // Before the harness signals the daemon, so that a restarted one is stopped too.
  onTestFinished(async () => void (await yard.run(['stop'])));
  const toolyard = await connectToolyard({ env: yard.env, cwd: yard.project });
  onTestFinished(() => toolyard.close());
  const open = (route, body, headers = {}, signal = undefined) => {
    const [method, path] = route.split(' ');
    const all = { authorization: `Bearer ${served.token}`, 'content-type': 'application/json', ...headers };
    return fetch(served.url + path, { method, headers: all, body: body && JSON.stringify(body), signal });
  };
  const send = async (...args) => {
    const response = await open(...args);
    return { status: response.status, body: await response.json() };
  };
  return { yard, served, toolyard, services: toolyard.services, open, send };
}

/** The events from now on, as they come. */
export function collect(toolyard, query = {}) {
  const seen = [];
  void (async () => {
    for await (const event of toolyard.events(query)) seen.push(event);
  })();
  return seen;
}

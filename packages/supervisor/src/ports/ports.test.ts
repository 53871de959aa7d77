import { once } from 'node:events';
import { createServer } from 'node:http';
import { networkInterfaces } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { findFreePort, isPortFree, listListeners, probe } from '../index.js';
import { parseLsof, parseNetstat } from './listeners.js';

const loopbacks = Object.values(networkInterfaces())
  .flat()
  .filter(({ internal }) => internal)
  .map(({ address }) => address);

test.each(loopbacks)('a server on %s alone is seen by every check', async (host) => {
  const port = await findFreePort();
  const url = `http://localhost:${port}`;
  expect([await isPortFree(port), await probe({ port })]).toEqual([true, `nothing listens on port ${port}`]);

  const server = createServer((request, response) => {
    if (request.url !== '/silent') response.writeHead(request.url === '/up' ? 302 : 503).end();
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(port, host), 'listening');

  expect([await isPortFree(port), await probe({ port }), await probe({ url: `${url}/up` })]).toEqual([
    false,
    undefined,
    undefined,
  ]);
  expect(await probe({ url: `${url}/down` })).toBe('/down answered 503');
  expect(await probe({ url: `${url}/silent` }, { timeoutMs: 20 })).toBe('no answer in 20 ms');
  expect(await listListeners(port)).toMatchObject([{ port, pid: process.pid, cwd: process.cwd() }]);
});

test('a command passes by its exit code, and one that hangs is ended', async () => {
  expect(await probe({ command: 'test "$A" = 1' }, { env: { A: '1' } })).toBeUndefined();
  expect(await probe({ command: 'echo not yet; exit 2' })).toBe('its check exited with code 2: not yet');
  expect(await probe({ command: 'sleep 600' }, { timeoutMs: 20 })).toContain('killed');
});

test("other systems' lists of listeners are read", () => {
  expect(parseLsof('p12\ncnode\nf20\nn*:3000\nf21\nn[::1]:3001\np13\ncruby\nn127.0.0.1:80\n')).toMatchObject([
    { port: 3000, pid: 12, argv: ['node'] },
    { port: 3001, pid: 12 },
    { port: 80, pid: 13, argv: ['ruby'] },
  ]);
  const netstat =
    '  TCP  [::]:3000  [::]:0  ABHÖREN  44\r\n  TCP  127.0.0.1:3000  127.0.0.1:5  ESTABLISHED  45\r\n';
  expect(parseNetstat(netstat)).toMatchObject([{ port: 3000, pid: 44 }]);
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { officialServer, textOf } from '@toolyard/testkit';
import { expect, onTestFinished, test } from 'vitest';
import { open } from '../fixtures/servers.js';

// The server has no setting for its host, and would listen on every interface.
const ON_LOOPBACK = `
  import { Server } from 'node:net';
  const { listen } = Server.prototype;
  Server.prototype.listen = function () {
    return listen.call(this, 0, '127.0.0.1', () => process.send(this.address().port));
  };`;

test.each([
  ['streamableHttp', '/mcp', 'http'],
  ['sse', '/sse', 'sse'],
])('the official server-everything is found and called in its %s mode', async (mode, path, transport) => {
  const { command, args } = officialServer('everything', mode);
  const preload = `--import=data:text/javascript,${encodeURIComponent(ON_LOOPBACK)}`;
  const child = spawn(command, [preload, ...args], { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [port] = await once(child, 'message');

  const onSampling = () => ({ role: 'assistant', model: 'm', content: { type: 'text', text: 'sampled' } });
  const client = await open({ url: `http://127.0.0.1:${port}${path}`, onSampling });
  expect(client.transport).toBe(transport);
  expect(textOf(await client.callTool('get-sum', { a: 2, b: 3 }))).toContain('5');
  expect(textOf(await client.callTool('trigger-sampling-request', { prompt: 'hi' }))).toContain('sampled');
});

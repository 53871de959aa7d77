import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { finished, scratchFolder, signInAs, startProtectedServer, writeFiles } from '@toolyard/testkit';
import { expect, it, onTestFinished } from 'vitest';
import { connect } from '../index.js';
import { createOAuth, memoryStore } from './index.js';

const RACER = fileURLToPath(new URL('fixtures/racer.js', import.meta.url));

it('refreshes once for five processes that share an expired token, and all five go on', async () => {
  const server = await startProtectedServer();
  onTestFinished(server.close);
  const { url } = server;
  const folder = scratchFolder();
  const set = async (name: string, value: string) =>
    writeFiles(folder, { [encodeURIComponent(name)]: value });
  const prompt = { open: async (address: string) => void (await signInAs(address)) };
  const client = await connect({
    url,
    authorizer: createOAuth({ url, store: { ...memoryStore(), set }, prompt }),
  });
  await client.close();

  const racers = Array.from({ length: 5 }, () => spawn(process.execPath, [RACER, url, folder]));
  onTestFinished(() => {
    for (const racer of racers) racer.kill();
  });
  const results = racers.map(finished);
  await Promise.all(racers.map((racer, index) => Promise.race([once(racer.stdout, 'data'), results[index]])));
  server.expireTokens();
  for (const racer of racers) racer.stdin.end();

  expect(await Promise.all(results)).toEqual(
    Array(5).fill({ code: 0, stdout: 'ready\nalice\n', stderr: '' }),
  );
  expect(server.refreshCount()).toBe(1);
});

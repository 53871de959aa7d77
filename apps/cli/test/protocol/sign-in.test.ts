import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { approveDevice, scratchFolder, signInAs, writeFiles, Yard } from '@toolyard/testkit';
import { remoteServer } from '@toolyard/testkit/remote';
import { inTerminal } from '@toolyard/testkit/terminal';
import { describe, expect, test } from 'vitest';
import { matchIn, protectedServer, signIn, startAuth, whoami } from './signing-in.js';

describe.each(['with no daemon', 'with a daemon'])('%s', (mode) => {
  async function scene() {
    const server = await protectedServer();
    const yard = new Yard({ app: { url: server.url } });
    if (mode === 'with a daemon') await yard.serve();
    return { server, yard };
  }

  test('a user signs in by browser, is refreshed, and signs out of every project', async () => {
    const { server, yard } = await scene();
    expect((await yard.json(['call', 'app.whoami'])).error).toMatchObject({
      code: 'sign_in_required',
      hint: 'Sign in with `toolyard mcp auth app`.',
    });

    writeFiles(yard.userHome, { browser: '#!/bin/sh\necho "$1" > "$HOME/opened"\n', opened: '' });
    yard.env.BROWSER = join(yard.userHome, 'browser');
    chmodSync(yard.env.BROWSER, 0o755);
    const { exited } = startAuth(yard, 'app');
    const [opened = ''] = await matchIn(() => readFileSync(join(yard.userHome, 'opened'), 'utf8'), /(.+)\n/);
    await signInAs(opened);
    expect(await exited).toMatchObject({ code: 0, stdout: expect.stringContaining(server.issuer) });
    expect((await yard.json(['secret', 'list'])).data).toEqual({ secrets: [] });

    server.expireTokens();
    const elsewhere = scratchFolder();
    expect(await whoami(yard, elsewhere)).toBe('alice');
    expect(server.refreshCount()).toBe(1);

    expect((await yard.json(['mcp', 'logout', 'app'])).data).toEqual({ name: 'app', changed: true });
    expect(await whoami(yard, elsewhere)).toBe('sign_in_required');
    expect((await yard.json(['mcp', 'logout', 'app'])).data.changed).toBe(false);
  });

  test('a user with no browser here pastes the redirect, or enters a code', async () => {
    const { yard } = await scene();
    const terminal = inTerminal(yard, ['mcp', 'auth', 'app', '--no-browser']);
    const [address = ''] = await matchIn(terminal.output, /Sign in at (\S+)\r/);
    await terminal.answer('paste the address', await signInAs(address, { follow: false }));
    expect(await terminal.exited).toBe(0);
    expect(await whoami(yard)).toBe('alice');

    const device = startAuth(yard, 'app', '--device');
    const [verificationUri = '', userCode = ''] = await device.says(/Go to (\S+) and enter the code (\S+)\n/);
    await approveDevice({ verificationUri, userCode }, { user: 'bob' });
    expect((await device.exited).code).toBe(0);
    expect(await whoami(yard)).toBe('bob');
  });

  test('a sign-in that is abandoned or fails leaves the earlier one standing', async () => {
    const { server, yard } = await scene();
    await signIn(yard);
    const abandoned = startAuth(yard, 'app');
    await abandoned.address();
    abandoned.child.kill('SIGINT');
    expect((await abandoned.exited).code).toBe(130);

    const failed = await yard.json(['mcp', 'auth', 'app'], { input: 'not an address\n' });
    expect(failed.error.code).toBe('oauth_failed');
    server.expireTokens();
    expect(await whoami(yard)).toBe('alice');
  });
});

test('five commands that race for one single-use refresh token all go on', async () => {
  const server = await protectedServer();
  const yard = new Yard({ app: { url: server.url } });
  await signIn(yard);
  server.expireTokens();
  expect(await Promise.all([1, 2, 3, 4, 5].map(() => whoami(yard)))).toEqual(Array(5).fill('alice'));
  expect(server.refreshCount()).toBe(1);
});

test('client credentials need no user, and are renewed', async () => {
  const client = { grant_types: ['client_credentials'], redirect_uris: [], response_types: [] };
  const server = await protectedServer({
    clients: [{ ...client, client_id: 'robot', client_secret: 'beep-boop' }],
  });
  const oauth = { grant: 'client_credentials', clientId: 'robot', clientSecret: '${ROBOT_SECRET}' };
  const yard = new Yard({ app: { url: server.url, oauth } });
  yard.env.ROBOT_SECRET = 'beep-boop';
  expect(await whoami(yard)).toBe('robot');
  server.expireTokens();
  expect(await whoami(yard)).toBe('robot');
  expect((await yard.json(['mcp', 'auth', 'app'])).data).toMatchObject({ signedIn: true });
});

test('a scope that a call was refused for is asked for at the next sign-in', async () => {
  const yard = new Yard({ app: { url: (await protectedServer({ stepUp: true })).url } });
  const write = () => yard.json(['call', 'app.write', '--force']);
  await signIn(yard);
  expect((await write()).error).toMatchObject({
    code: 'sign_in_required',
    details: { scopes: ['mcp:write'] },
  });
  await signIn(yard);
  expect((await write()).success).toBe(true);
});

test('a server that challenges only calls can be signed in to', async () => {
  const yard = new Yard({ app: { url: (await protectedServer({ openListing: true })).url } });
  expect(await whoami(yard)).toBe('sign_in_required');
  await signIn(yard);
  expect(await whoami(yard)).toBe('alice');
});

test('where there is nothing to sign in to, the command says why', async () => {
  const { url } = await remoteServer('http');
  const yard = new Yard({
    open: { url },
    keyed: { url, headers: { Authorization: 'Bearer key' } },
    local: { command: 'true' },
  });
  const outputs = await Promise.all(
    ['open', 'keyed', 'local'].map((name) => yard.run(['mcp', 'auth', name])),
  );
  expect(outputs).toMatchObject([
    { code: 0, stdout: expect.stringContaining('did not ask for a sign-in') },
    { code: 4, stderr: expect.stringContaining('Authorization header') },
    { code: 2, stderr: expect.stringContaining('Only a remote server') },
  ]);
});

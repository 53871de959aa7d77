import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, isRunning, scratchFolder } from '@toolyard/testkit';
import { expect, onTestFinished, test, vi } from 'vitest';
import { type CommandSourceOptions, commandSource, createResolver, envSource } from '../index.js';

const node = (script: string, options: Partial<CommandSourceOptions> = {}) =>
  commandSource({ command: [process.execPath, '-e', script, 'item/{name}; $HOME'], ...options });

test('the name is put into the arguments with no shell, and one newline is dropped', async () => {
  expect(await node('console.log(process.argv[1] + "\\n")').get('a:b')).toBe('item/a:b; $HOME\n');
});

test.each(['--help', '../up', 'a b', ''])('%j never reaches the command', async (name) => {
  await expect(node('').get(name)).rejects.toMatchObject({ code: 'invalid_secret_name' });
});

test('after a non-zero exit later sources are tried, and the last line of stderr is in the error', async () => {
  const signedOut = node('console.error("first\\n\\x1b[31mnot signed in\\x1b[0m\\n"); process.exit(1)');
  const { expand } = createResolver({ variables: [], secrets: [signedOut, envSource({ A: 'a' })] });
  expect(await expand('${A} ${B:-d}')).toBe('a d');
  await expect(expand('${B}')).rejects.toMatchObject({
    code: 'missing_credential',
    message: `B is not set (${process.execPath}: not signed in)`,
  });
});

test('values that a failing command repeats are kept out of the reason', async () => {
  const script = 'console.log("value"); console.error("value", process.env.OP_TOKEN); process.exit(1)';
  const source = node(script, { env: { ...process.env, OP_TOKEN: 'ops_1' } });
  expect(await source.get('a')).toBeUndefined();
  expect(source.whyMissing?.('a')).toBe('[redacted] [redacted]');
});

test.each([
  ['is not installed', commandSource({ command: ['./no-such-program', '{name}'] }), 'could not be started'],
  ['has a NUL in its environment', node('', { env: { A: '\0' } }), 'could not be started'],
  ['never answers', node('setInterval(() => {}, 1000)', { timeoutMs: 50 }), 'gave no answer in 50 ms'],
])('a command that %s is a failure', async (_, source, problem) => {
  await expect(source.get('a')).rejects.toMatchObject({
    code: 'source_failed',
    message: expect.stringContaining(problem),
  });
});

test('a command that prints too much is ended', async () => {
  const pidFile = join(scratchFolder(), 'pid');
  const script = `fs.writeFileSync(${JSON.stringify(pidFile)}, String(process.pid));
    setInterval(() => console.log('x'.repeat(2 ** 20)), 10)`;
  await expect(node(script).get('a')).rejects.toThrow('printed too much');
  await eventually(() => expect(isRunning(Number(readFileSync(pidFile, 'utf8')))).toBe(false));
});

test('an agent that the command leaves running does not hold up the answer', async () => {
  const script = `const options = { stdio: 'inherit', detached: true };
    const agent = child_process.spawn(process.execPath, ['-e', 'setTimeout(() => {}, 120_000)'], options);
    agent.unref();
    console.log(String(agent.pid))`;
  const pid = Number(await node(script).get('a'));
  expect(isRunning(pid)).toBe(true);
  process.kill(pid);
});

test('lookups at the same moment share a run, and later ones run again', async () => {
  const source = node('console.log(crypto.randomUUID())');
  const [first, second] = await Promise.all([source.get('a'), source.get('a')]);
  expect(second).toBe(first);
  expect(await source.get('a')).not.toBe(first);
});

test('a value is reused for cacheMs', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const source = node('console.log(crypto.randomUUID())', { cacheMs: 1000 });
  const first = await source.get('a');
  expect(await source.get('a')).toBe(first);
  vi.setSystemTime(Date.now() + 1000);
  expect(await source.get('a')).not.toBe(first);
});

test.each([{ command: [] }, { command: ['gh', 'auth', 'token'] }, { timeoutMs: 0 }, { cacheMs: -1 }])(
  '%j is refused',
  (options) => expect(() => node('', options)).toThrow(expect.objectContaining({ code: 'invalid_option' })),
);

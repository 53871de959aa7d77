import { scratchFolder } from '@toolyard/testkit';
import { expect, test, vi } from 'vitest';
import { runVitest } from './vitest.js';

const PASSES = `test('passes', () => {});`;

function countOf(files) {
  const root = scratchFolder({
    'vitest.config.mjs': 'export default { test: { globals: true } };',
    ...files,
  });
  return runVitest([`--root=${root}`], { stdio: 'ignore' });
}

test('counts failed tests and files that do not load, and leaves out skipped tests', () => {
  const files = {
    'a.test.js': `${PASSES} test.skip('skipped', () => {}); test.each([1, 2])('fails', (n) => expect(n).toBe(0));`,
    'b.test.js': `import './missing.js'; ${PASSES}`,
  };
  expect(countOf(files)).toEqual({ passed: 1, failed: 3 });
});

test.each([
  ['a run with no test file', 0, {}],
  ['a run that skips every test', 0, { 'a.test.js': `test.skip('skipped', () => {});` }],
  ['a crash of vitest', 0, { 'vitest.config.mjs': `process.kill(process.pid, 'SIGKILL');` }],
  [
    'an unhandled error',
    1,
    {
      'a.test.js': `test('leaks', () => new Promise((done) => { Promise.reject(new Error()); setImmediate(done); }));`,
    },
  ],
  [
    'a worker that dies',
    1,
    { 'a.test.js': PASSES, 'b.test.js': `test('dies', () => process.kill(process.pid, 'SIGKILL'));` },
  ],
])('%s is a failure', (_, passed, files) => {
  expect(countOf(files)).toEqual({ passed, failed: 1 });
});

test("tests see neither the user's home nor their variables", ({ onTestFinished }) => {
  vi.stubEnv('SOME_TOKEN', 'secret');
  onTestFinished(() => vi.unstubAllEnvs());
  const source = `test('is apart', () => {
    expect(process.env.SOME_TOKEN).toBeUndefined();
    expect(process.env.HOME).toContain('ty-vitest-');
  });`;
  expect(countOf({ 'a.test.js': source })).toEqual({ passed: 1, failed: 0 });
});

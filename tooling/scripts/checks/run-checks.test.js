import { expect, test } from 'vitest';
import { runChecks } from './run-checks.js';

const quiet = () => {};
const throws = () => {
  throw new Error('It broke.');
};

test('adds up the counts, and goes on after a check that throws or rejects', async () => {
  const checks = {
    a: throws,
    b: async () => throws(),
    c: () => {},
    d: async () => ({ passed: 5, failed: 2 }),
  };
  expect(await runChecks(() => checks, quiet)).toEqual({ passed: 6, failed: 4 });
});

test('a check that ran nothing has failed', async () => {
  const checks = { empty: () => ({ passed: 0, failed: 0 }) };
  expect(await runChecks(() => checks, quiet)).toEqual({ passed: 0, failed: 1 });
});

test('a failed set-up is a failure, and says why', async () => {
  const lines = [];
  expect(await runChecks(throws, (line) => lines.push(line))).toEqual({ passed: 0, failed: 1 });
  expect(lines).toContain('It broke.');
});

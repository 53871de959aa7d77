import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchesGlob } from './glob.js';
import { decide } from './policy.js';

const write = { names: ['mcp__git__push'], access: 'write' };
const rule = (decision, tool, extra) => ({ decision, tool, ...extra });

test.each([
  ['with no rule, a write is asked', [], undefined, 'ask'],
  ["the caller's default replaces that", [], 'deny', 'deny'],
  ["a rule beats the caller's default", [rule('allow', 'mcp__git__*')], 'deny', 'allow'],
  [
    'a broad deny beats an exact allow',
    [rule('allow', 'mcp__git__push'), rule('deny', '*')],
    'allow',
    'deny',
  ],
  [
    'an exact allow beats a broad ask',
    [rule('ask', 'mcp__git__*', { access: 'write' }), rule('allow', 'mcp__git__push')],
    undefined,
    'allow',
  ],
  [
    'an exact ask beats a broad allow',
    [rule('allow', 'mcp__git__push*'), rule('ask', 'mcp__git__push')],
    'allow',
    'ask',
  ],
  ['ask wins a tie', [rule('allow', 'mcp__git__*'), rule('ask', 'mcp__git__*')], 'allow', 'ask'],
  ['a rule for reads leaves writes alone', [rule('allow', '*', { access: 'read' })], undefined, 'ask'],
])('%s', (_title, rules, fallback, expected) => {
  expect(decide(rules, write, { write: fallback }).decision).toBe(expected);
});

test('a rule that only tightens never loosens a decision', () => {
  const order = ['allow', 'ask', 'deny'];
  const decision = fc.constantFrom(...order);
  const rules = fc.array(
    fc.record({ decision, tool: fc.constantFrom('*', 'mcp__git__*', 'mcp__git__push', 'other') }),
    { maxLength: 4 },
  );
  fc.assert(
    fc.property(rules, rules, decision, (trusted, untrusted, fallback) => {
      const strictness = (all) => order.indexOf(decide(all, write, { write: fallback }).decision);
      const all = [...trusted, ...untrusted.map((one) => ({ ...one, tightensOnly: true }))];
      expect(strictness(all)).toBeGreaterThanOrEqual(strictness(trusted));
    }),
  );
});

test('a glob matches what the same regular expression matches', () => {
  const over = (...letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
  fc.assert(
    fc.property(over('a', 'b', '*'), over('a', 'b'), (glob, text) => {
      expect(matchesGlob(glob, text)).toBe(new RegExp(`^${glob.replaceAll('*', '.*')}$`).test(text));
    }),
    { numRuns: 1000 },
  );
});

import { expect, test } from 'vitest';
import { adaptQuestion, demandedVisits, missingCapability, withFormDefaults } from './index.js';

const ELICIT = 'elicitation/create';
const VISIT = { mode: 'url', message: 'Pay.', url: 'https://shop.test/pay' };

test('a visit has an id in the handshake revisions only', () => {
  const named = { ...VISIT, elicitationId: 'e1' };
  expect(adaptQuestion(ELICIT, VISIT, '2025-11-25')).toEqual({ ...VISIT, elicitationId: expect.any(String) });
  expect(adaptQuestion(ELICIT, named, '2025-11-25')).toEqual(named);
  expect(adaptQuestion(ELICIT, named, '2026-07-28')).toEqual(VISIT);
  expect(adaptQuestion(ELICIT, { message: 'Name?' }, '2025-11-25')).toEqual({ message: 'Name?' });
});

test('only the error that demands visits has any', () => {
  const data = { elicitations: [VISIT, null, { mode: 'form' }] };
  expect(demandedVisits({ code: -32042, data })).toEqual([VISIT]);
  expect([{ code: -32603, data }, { code: -32042 }, undefined].flatMap(demandedVisits)).toEqual([]);
});

test.each([
  [{}, 'roots/list', {}, { roots: {} }],
  [{ roots: {} }, 'sampling/createMessage', {}, { sampling: {} }],
  [{ sampling: {} }, 'sampling/createMessage', {}, undefined],
  [{ elicitation: {} }, ELICIT, {}, undefined],
  [{ elicitation: {} }, ELICIT, VISIT, { elicitation: { url: {} } }],
  [{ elicitation: { url: {} } }, ELICIT, {}, { elicitation: { form: {} } }],
])('a client with %j that is asked %s %j lacks %j', (capabilities, method, params, missing) => {
  expect(missingCapability(capabilities, method, params)).toEqual(missing);
});

test('defaults fill the gaps of an accepted form, and of no other', () => {
  const properties = { name: { default: 'Ada' }, news: { default: true }, age: {} };
  const form = { message: '', requestedSchema: { type: 'object', properties } } as const;
  expect(withFormDefaults(form, { action: 'accept', content: { news: false } }).content).toEqual({
    name: 'Ada',
    news: false,
  });
  expect(withFormDefaults(form, { action: 'decline' })).toEqual({ action: 'decline' });
});

import { stripVTControlCharacters } from 'node:util';
import { ERAS, officialServer, twinServer, Yard } from '@toolyard/testkit';
import { inTerminal } from '@toolyard/testkit/terminal';
import { expect, test } from 'vitest';

const FIELDS = {
  email: { type: 'string', format: 'email', title: 'Email' },
  age: { type: 'integer', minimum: 18 },
  news: { type: 'boolean', default: true },
  size: { type: 'string', oneOf: ['s', 'l'].map((size) => ({ const: size, title: `Size ${size}` })) },
  tags: { type: 'array', items: { type: 'string', enum: ['red', 'green', 'blue'] }, maxItems: 2 },
  zip: { type: 'string' },
  note: { type: 'string' },
};

function ask(yard: Yard, params: object) {
  const args = JSON.stringify({ method: 'elicitation/create', params });
  const terminal = inTerminal(yard, ['call', 'twin.ask', args]);
  const answered = async () => {
    expect(await terminal.exited).toBe(0);
    return JSON.parse(/\{\s*"action".*\}/s.exec(stripVTControlCharacters(terminal.output()))?.[0] ?? '');
  };
  return { ...terminal, answered };
}

test.each([
  ['handshake', 'a daemon'],
  ['stateless', 'no daemon'],
] as const)('the form of a %s server is filled in and checked, with %s', async (era, mode) => {
  const yard = new Yard({ twin: twinServer(era) });
  if (mode === 'a daemon') await yard.serve();
  const requestedSchema = { type: 'object', properties: FIELDS, required: ['email', 'age'] };
  const { answer, answered, output } = ask(yard, { message: 'About \u001b[2Jyou', requestedSchema });
  for (const [prompt, reply] of [
    ['Email: ', 'nobody'],
    ['Give an email address', 'ada@example.test'],
    ['age: ', ''],
    ['Give a value', '12'],
    ['Give at least 18', '36'],
    ['news (y/n, default true): ', ''],
    ['2. Size l', '2'],
    ['tags (', '1, 2, 3'],
    ['Give at most 2 choices', 'red, 3'],
    ['zip (optional): ', '01234'],
    ['note (optional): ', ''],
    ['Send?', ''],
  ] as const) {
    await answer(prompt, reply);
  }
  expect(await answered()).toEqual({
    action: 'accept',
    content: {
      email: 'ada@example.test',
      age: 36,
      news: true,
      size: 'l',
      tags: ['red', 'blue'],
      zip: '01234',
    },
  });
  expect(output()).toContain('twin.ask asks');
  expect(output()).not.toContain('\u001b[2J');
});

test('a form can be declined, left or interrupted, and an address is opened only on consent', async () => {
  const yard = new Yard({ twin: twinServer('handshake') });
  await yard.serve();
  const form = { message: 'A note?', requestedSchema: { type: 'object', properties: { note: FIELDS.note } } };
  const visit = { mode: 'url', message: 'Pay.', url: 'https://shop.test/pay', elicitationId: 'e1' };

  const declined = ask(yard, form);
  await declined.answer('note (optional): ', 'private');
  await declined.answer('Send?', 'n');
  expect(await declined.answered()).toEqual({ action: 'decline' });

  const left = ask(yard, form);
  await left.answer('note (optional): ', '\u0004');
  expect(await left.answered()).toEqual({ action: 'cancel' });

  for (const [reply, action] of [
    ['', 'decline'],
    ['y', 'accept'],
  ] as const) {
    const visiting = ask(yard, visit);
    await visiting.answer('Open this address?', reply);
    expect(await visiting.answered()).toEqual({ action });
    expect(visiting.output()).toContain(visit.url);
  }

  const interrupted = ask(yard, form);
  await interrupted.answer('note (optional): ', '\u0003');
  expect(await interrupted.exited).toBe(130);
});

test.each(ERAS)('with no terminal, the question of a %s server is a clear error', async (era) => {
  const yard = new Yard({ twin: twinServer(era) });
  expect(await yard.json(['call', 'twin.greet', '--message', 'Your name?'])).toMatchObject({
    code: 1,
    error: {
      code: 'input_required',
      message: expect.stringContaining(era === 'handshake' ? 'cannot give: Your name?' : 'needs input'),
      hint: expect.stringContaining('from a terminal'),
    },
  });
});

test('an address that a server demands in an error is shown', async () => {
  const yard = new Yard({ all: officialServer('everything') });
  const args = JSON.stringify({ url: 'https://shop.test/pay', errorPath: true });
  const { stderr } = await yard.run(['call', 'all.trigger-url-elicitation', args, '--force']);
  expect(stderr).toMatch(/visit https:\S+ and then call again/);
});

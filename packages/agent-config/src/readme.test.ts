import { runReadmeExample } from '@toolyard/testkit';
import { expect, test } from 'vitest';

test('the example in the README prints what the README says', async () => {
  const { actual, expected } = await runReadmeExample(import.meta.url);
  expect(actual).toEqual(expected);
});

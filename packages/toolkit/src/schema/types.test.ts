import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { run, scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';

test('the compiler infers inputs from built and from literal schemas', async () => {
  const entry = JSON.stringify(fileURLToPath(new URL('../../dist/index.js', import.meta.url)));
  const cwd = scratchFolder({
    'check.mts': `
      import { defineTool, type Infer, schema as s } from ${entry};
      type Same<A, B> = [A, B] extends [B, A] ? true : false;
      const built = s.object({ a: s.string(), b: s.optional(s.integer(), 1), c: s.optional(s.array(s.choice(['x']))) });
      true satisfies Same<Infer<typeof built>, { a: string; b: number; c?: 'x'[] }>;
      true satisfies Same<Infer<typeof built, 'sent'>, { a: string; b?: number; c?: readonly 'x'[] }>;
      defineTool({
        name: 't', description: '', access: 'read',
        input: { type: 'object', properties: { a: { type: 'array', items: { type: 'integer' } }, b: { enum: ['y'] } }, required: ['a'] },
        run(input) {
          true satisfies Same<typeof input, { a: number[]; b?: 'y' }>;
          return input.missing;
        },
      });`,
  });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023'];
  const { stdout } = await run(process.execPath, [tsc, ...flags, 'check.mts'], { cwd });
  expect(stdout.trim().split('\n')).toEqual([expect.stringContaining("Property 'missing' does not exist")]);
});

import { scratchFolder } from '@toolyard/testkit';
import { expect, test } from 'vitest';
import { findImportFaults } from './find-faults.js';

const FOLDERS = {
  cli: 'apps/cli',
  server: 'apps/server',
  sdk: 'apps/sdk',
  dashboard: 'apps/dashboard',
  runtime: 'packages/runtime',
  'toolkit-mcp': 'packages/toolkits/mcp',
  'toolkit-access': 'packages/toolkits/access',
  store: 'packages/store',
  jsonrpc: 'packages/jsonrpc',
  supervisor: 'packages/supervisor',
  credentials: 'packages/credentials',
  toolkit: 'packages/toolkit',
  testkit: 'tooling/testkit',
};

/** The faults of a workspace in which only the package `name` has manifest fields and files. */
function faults(name, fields, files = {}) {
  const workspace = { 'package.json': { name: 'toolyard' } };
  for (const [each, folder] of Object.entries(FOLDERS)) {
    workspace[`${folder}/package.json`] = { name: `@toolyard/${each}`, ...(each === name ? fields : {}) };
  }
  for (const [path, text] of Object.entries(files)) workspace[`${FOLDERS[name]}/${path}`] = text;
  return findImportFaults(scratchFolder(workspace));
}

const using = (from, to) =>
  faults(from, { dependencies: { [`@toolyard/${to}`]: '*' } }, { 'src/a.ts': `import '@toolyard/${to}';` });

test.each([
  ['cli', 'server'],
  ['cli', 'sdk'],
  ['sdk', 'runtime'],
  ['runtime', 'toolkit-mcp'],
  ['toolkit-mcp', 'store'],
  ['store', 'jsonrpc'],
])('%s may use %s', (from, to) => {
  expect(using(from, to)).toEqual([]);
});

test.each([
  ['runtime', 'sdk', 'one way'],
  ['toolkit-mcp', 'runtime', 'one way'],
  ['store', 'toolkit-mcp', 'one way'],
  ['cli', 'testkit', 'one way'],
  ['sdk', 'server', 'among the apps'],
  ['cli', 'dashboard', 'among the apps'],
  ['dashboard', 'store', 'only @toolyard/sdk/client'],
  ['toolkit-mcp', 'toolkit-access', 'each other'],
  ['jsonrpc', 'store', 'no other workspace package'],
  ['supervisor', 'jsonrpc', 'no other workspace package'],
  ['credentials', 'supervisor', 'no other workspace package'],
  ['toolkit', 'credentials', 'no other workspace package'],
])('%s may neither declare nor import %s', (from, to, reason) => {
  expect(using(from, to)).toEqual([
    expect.stringMatching(`^${FOLDERS[from]}/package.json depends on @toolyard/${to}: .*${reason}`),
    expect.stringMatching(`^${FOLDERS[from]}/src/a.ts imports @toolyard/${to}: .*${reason}`),
  ]);
});

test("the dashboard may import the SDK's browser entry, and not its main one", () => {
  const files = { 'src/a.tsx': `import '@toolyard/sdk/client'; import '@toolyard/sdk';` };
  expect(faults('dashboard', { dependencies: { '@toolyard/sdk': '*' } }, files)).toEqual([
    expect.stringContaining('imports @toolyard/sdk: '),
  ]);
});

test.each([
  [`import type { A } from '@toolyard/runtime/contract';`, 'one way'],
  [`export * from '@toolyard/runtime';`, 'one way'],
  [`const load = () => import('@toolyard/runtime');`, 'one way'],
  [`import '../../runtime/src/index.js';`, 'inside its package'],
  [`import './fixtures/server.js';`, 'test code'],
  [`import 'ws';`, 'not in its dependencies'],
])('a library may not say %s', (source, reason) => {
  const fields = { devDependencies: { ws: '*' } };
  expect(faults('store', fields, { 'src/a.ts': source })).toEqual([expect.stringContaining(reason)]);
});

test.each(['dependencies', 'optionalDependencies', 'peerDependencies'])(
  'an official SDK may not be in %s',
  (field) => {
    expect(faults('store', { [field]: { '@modelcontextprotocol/sdk': '*' } })).toEqual([
      expect.stringContaining('for tests only'),
    ]);
  },
);

test('the CLI may inline a development dependency, unless it is an official SDK', () => {
  const fields = { devDependencies: { '@toolyard/sdk': '*', '@modelcontextprotocol/client': '*' } };
  const files = { 'src/a.ts': `import '@toolyard/sdk'; import '@modelcontextprotocol/client/stdio';` };
  expect(faults('cli', fields, files)).toEqual([expect.stringContaining('for tests only')]);
});

test('tests, fixtures, comments and strings may name anything', () => {
  const source = `import '@modelcontextprotocol/sdk'; import '@toolyard/cli';`;
  const files = {
    'src/a.test.ts': source,
    'src/fixtures/a.js': source,
    'src/a.ts': `import 'node:fs'; // ${source}\nconst text = "${source}";`,
  };
  expect(faults('jsonrpc', {}, files)).toEqual([]);
});

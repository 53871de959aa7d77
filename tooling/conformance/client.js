// The program that the conformance suite starts for each client scenario, with the server's address last.
// It is told neither the transport nor the revision: finding those out is part of what is tested.
import { connect } from '@toolyard/mcp-client';

const scenario = process.env.MCP_CONFORMANCE_SCENARIO ?? '';
const context = JSON.parse(process.env.MCP_CONFORMANCE_CONTEXT ?? '{}');

/** What to do with the listed tools, where calling each of them once is not enough. */
const SCENARIOS = {
  tools_call: (client, [tool]) => client.callTool(tool.name, { a: 2, b: 3 }),
  'json-schema-ref-no-deref': () => {},
  'json-schema-2020-12-preservation'(client, tools) {
    const { inputSchema } = tools.find(({ name }) => name === 'json_schema_2020_12_tool');
    return client.callTool('json_schema_echo', { schema: inputSchema });
  },
  async 'http-custom-headers'(client) {
    for (const call of context.toolCalls) await client.callTool(call.name, call.arguments);
  },
  async 'http-standard-headers'(client, tools) {
    await callEach(client, tools);
    for (const { uri } of await client.listResources()) await client.readResource(uri);
    for (const { name } of await client.listPrompts()) await client.getPrompt(name);
  },
};

// All at once, so that one call's rounds of input have the chance to leak into another's.
function callEach(client, tools) {
  return Promise.all(tools.map(({ name }) => client.callTool(name)));
}

if (scenario.startsWith('auth/')) {
  await import('./client-auth.js');
} else {
  const client = await connect({
    url: process.argv.at(-1),
    // A suite that is busy starting the other clients answers late, and would take a handshake for a fault.
    probeTimeoutMs: 8000,
    startTimeoutMs: 80_000,
    onElicitation: () => ({ action: 'accept', content: {} }),
    onSampling: () => ({
      role: 'assistant',
      model: 'none',
      content: { type: 'text', text: 'Nothing to add.' },
    }),
    roots: () => [],
  });
  try {
    await (SCENARIOS[scenario] ?? callEach)(client, await client.listTools());
  } finally {
    await client.close();
  }
}

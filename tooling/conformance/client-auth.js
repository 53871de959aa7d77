// The client for the suite's `auth/*` scenarios. The suite passes the server's address as the last argument.
import { connect } from '@toolyard/mcp-client';
import { createOAuth, memoryStore } from '@toolyard/mcp-client/oauth';

const url = process.argv.at(-1);
const scenario = process.env.MCP_CONFORMANCE_SCENARIO ?? '';
const given = JSON.parse(process.env.MCP_CONFORMANCE_CONTEXT ?? '{}');

const authorizer = createOAuth({
  url,
  store: memoryStore(),
  grant: scenario.startsWith('auth/client-credentials') ? 'client_credentials' : 'authorization_code',
  clientId: given.client_id,
  clientSecret: given.client_secret,
  privateKey: given.private_key_pem,
  signingAlgorithm: given.signing_algorithm,
  // The name that the suite expects. Nothing fetches it.
  clientMetadataUrl: 'https://conformance-test.local/client-metadata.json',
  callbackPort: 0,
  // The suite's issuers approve at once, so following their redirect is all that a browser would do.
  prompt: { open: async (address, signal) => void (await (await fetch(address, { signal })).text()) },
});

const client = await connect({ url, authorizer });
try {
  for (const tool of await client.listTools()) await client.callTool(tool.name);
} finally {
  await client.close();
}

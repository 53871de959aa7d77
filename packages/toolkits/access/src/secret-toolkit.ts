import type { SecretStore } from '@toolyard/credentials';
import { closest, defineTool, defineToolkit, schema as s, ToolError } from '@toolyard/toolkit';

/** What the secret tools need of the rest of Toolyard. */
export interface SecretHost {
  secrets(): SecretStore;
  reload(): Promise<void>;
}

/** The records of sign-ins share the store, and belong to `mcp auth` and `mcp logout`. */
const SIGN_IN_RECORD = /^oauth\/[a-z]+\/[\da-f]{64}$/;

const ownNames = async (host: SecretHost) =>
  (await host.secrets().list()).filter((one) => !SIGN_IN_RECORD.test(one));

const name = s.string('The name of the secret.', { minLength: 1 });

const set = (host: SecretHost) =>
  defineTool({
    name: 'set',
    description: 'Store a secret, for use as ${secret:name}. Servers that use it get the new value at once.',
    access: 'admin',
    input: s.object({
      name,
      value: s.string('Its value. Pipe it in with --stdin to keep it out of your history.', {
        minLength: 1,
        writeOnly: true,
      }),
    }),
    positionals: ['name', 'value'],
    previews: true,
    async run(secret, { dryRun }) {
      if (SIGN_IN_RECORD.test(secret.name)) {
        throw new ToolError('invalid_secret_name', 'Names of this form are kept for sign-ins.', {
          hint: 'Choose another.',
        });
      }
      if (!dryRun) await host.secrets().set(secret.name, secret.value);
      await host.reload();
      return { name: secret.name, placeholder: `\${secret:${secret.name}}` };
    },
  });

const unset = (host: SecretHost) =>
  defineTool({
    name: 'unset',
    description: 'Delete a secret.',
    access: 'admin',
    input: s.object({ name }),
    positionals: ['name'],
    previews: true,
    async run(secret, { dryRun }) {
      const names = await ownNames(host);
      if (!names.includes(secret.name)) {
        const meant = closest(secret.name, names);
        throw new ToolError('unknown_secret', `There is no secret called "${secret.name}".`, {
          hint: meant ? `Did you mean "${meant}"?` : '`toolyard secret list` shows their names.',
        });
      }
      if (!dryRun) await host.secrets().delete(secret.name);
      await host.reload();
      return { name: secret.name };
    },
  });

/** The tools behind `toolyard secret …`. None gives a value back. */
export const secretToolkit = (host: SecretHost) =>
  defineToolkit({
    name: 'secret',
    description: 'Store secrets outside your config files.',
    management: true,
    tools: [
      set(host),
      defineTool({
        name: 'list',
        description: 'List the names of the stored secrets.',
        access: 'read',
        input: s.object({}),
        run: async () => ({ secrets: (await ownNames(host)).map((secret) => ({ name: secret })) }),
      }),
      unset(host),
    ],
  });

import { defineTool, type ErrorInfo, errorInfo, schema as s } from '@toolyard/toolkit';
import { type Manager, serverName } from './context.js';
import { copiesOf, summarise } from './summary.js';

const byName = { access: 'write', input: s.object({ name: serverName }), positionals: ['name'] } as const;

export async function stopCopies({ view }: Manager, name: string): Promise<void> {
  await Promise.all(copiesOf(view, name).map(({ keeper }) => keeper.stop()));
}

export const connect = ({ view }: Manager) =>
  defineTool({
    ...byName,
    name: 'connect',
    description: 'Start a server now, without waiting for a call or a back-off.',
    async run({ name }, { force, untimed }) {
      await untimed(view.binding(name).use((upstream) => upstream.connect(), force));
      return summarise(view, view.binding(name).listed);
    },
  });

export const disconnect = (manager: Manager) =>
  defineTool({
    ...byName,
    name: 'disconnect',
    description: 'Stop a server. Its next use starts it again.',
    async run({ name }) {
      const { listed } = manager.view.binding(name);
      await stopCopies(manager, name);
      return summarise(manager.view, listed);
    },
  });

export const test = ({ view }: Manager) =>
  defineTool({
    ...byName,
    name: 'test',
    description: 'Check that a server starts and answers, and count what it offers.',
    run: ({ name }, { force, signal }) =>
      view.binding(name).use(async (upstream) => {
        const start = performance.now();
        const client = await upstream.connect();
        const count = async (list: 'tools' | 'resources' | 'prompts') =>
          (await client.list(list, { signal })).length;
        const [tools, resources, prompts] = await Promise.all([
          count('tools'),
          count('resources'),
          count('prompts'),
        ]);
        const { info: server, revision } = client.server;
        const durationMs = Math.round(performance.now() - start);
        return { name, server, transport: client.transport, revision, tools, resources, prompts, durationMs };
      }, force),
  });

export const refresh = (manager: Manager) =>
  defineTool({
    ...byName,
    name: 'refresh',
    description: 'Restart a server, or every enabled one, and read its lists again.',
    input: s.object({ name: s.optional(serverName) }),
    async run({ name }, { force, untimed }) {
      const { view } = manager;
      await manager.reload();
      const restart = async (server: string) => {
        await stopCopies(manager, server);
        await view.binding(server).use(async (upstream) => {
          await upstream.connect();
          for (const topic of ['resources', 'prompts'] as const) upstream.listings.changed(topic);
        }, force);
      };
      const enabled = [...view.bindings().values()].filter(({ listed }) => listed.standing === 'enabled');
      const names = name === undefined ? enabled.map((binding) => binding.name) : [name];
      const problems: ErrorInfo[] = [];
      const attempt = (server: string) => restart(server).catch((error) => problems.push(errorInfo(error)));
      await untimed<unknown>(name === undefined ? Promise.all(names.map(attempt)) : restart(name));
      const servers = names.map((server) => summarise(view, view.binding(server).listed));
      return { servers, problems: view.pool.host.redactor.redactDeep(problems) };
    },
  });

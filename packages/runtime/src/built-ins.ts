import type { Toolkit } from '@toolyard/toolkit';
import { callsToolkit, policyToolkit, secretToolkit } from '@toolyard/toolkit-access';
import { mcpToolkit, type View } from '@toolyard/toolkit-mcp';
import { configToolkit, historyToolkit, statsToolkit } from '@toolyard/toolkit-operations';
import type { servicesTools } from '@toolyard/toolkit-services';
import type { Project } from './project.js';
import type { Runtime } from './runtime.js';
import type { CallerScope } from './scope.js';
import { shownConfig } from './shown-config.js';

type ServicesTools = ReturnType<typeof servicesTools>;

interface Parts {
  runtime: Runtime;
  project: Project;
  scope: CallerScope;
  view: View;
  toolkits(): readonly Toolkit[];
  checkAllowed(server: string, method: string): void;
}

/** Toolyard's own toolkits, each handed what it needs. */
export function builtIns({ runtime, project, scope, view, toolkits, checkAllowed }: Parts) {
  const { recorder, services } = runtime;
  const reload = () => runtime.reload();
  const knownTools = async (server: string) =>
    (
      await view
        .current(server)
        ?.list('tools', 'route')
        .catch(() => [])
    )?.map(({ name }) => name) ?? [];
  let loaded: Promise<ServicesTools> | undefined;
  return {
    mcp: mcpToolkit({ view, trust: project.trust, policy: project.policy, checkAllowed, reload }),
    policy: policyToolkit({ files: project.policy, toolkits, knownTools, reload }),
    secret: secretToolkit({ secrets: () => runtime.secrets(), reload }),
    calls: callsToolkit(async (query) => (await recorder.flushed()).calls.list(query)),
    history: historyToolkit({
      project: project.root,
      logs: async () => (await recorder.flushed()).logs,
      limits: (log) => runtime.config().history[log],
    }),
    stats: statsToolkit(runtime.monitor),
    config: configToolkit(() => shownConfig(runtime, project)),
    services: {
      name: 'services',
      description: 'Run the app under development, and what it needs.',
      management: true,
      tools() {
        loaded ??= import('@toolyard/toolkit-services').then(({ servicesTools }) =>
          servicesTools({ scope: services.scope(project, scope), supervisor: services.open }),
        );
        return loaded;
      },
    },
  };
}

/** Toolyard's own toolkits by name, from which the SDK's types are derived. */
export type BuiltIns = Omit<ReturnType<typeof builtIns>, 'services'> & { services: { tools: ServicesTools } };

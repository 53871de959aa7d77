import type { Toolkit } from '@toolyard/toolkit';
import { callsToolkit, policyToolkit, secretToolkit } from '@toolyard/toolkit-access';
import { mcpToolkit, type View } from '@toolyard/toolkit-mcp';
import type { Project } from './project.js';
import type { Runtime } from './runtime.js';

interface Parts {
  runtime: Runtime;
  project: Project;
  view: View;
  toolkits(): readonly Toolkit[];
  checkAllowed(server: string, method: string): void;
}

/** Toolyard's own toolkits, each handed what it needs. */
export function builtIns({ runtime, project, view, toolkits, checkAllowed }: Parts) {
  const reload = () => runtime.reload();
  return {
    mcp: mcpToolkit({ view, trust: project.trust, policy: project.policy, checkAllowed, reload }),
    policy: policyToolkit({ files: project.policy, toolkits, reload }),
    secret: secretToolkit({ secrets: () => runtime.secrets(), reload }),
    calls: callsToolkit((query) => runtime.recorder.list(query)),
  };
}

/** Toolyard's own toolkits by name, from which the SDK's types are derived. */
export type BuiltIns = ReturnType<typeof builtIns>;

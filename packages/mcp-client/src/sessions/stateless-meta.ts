import { type ClientCapabilities, type Implementation, META, TASKS_EXTENSION } from '@toolyard/mcp-protocol';

/** What every stateless request says of its client. */
export function statelessMeta(
  revision: string,
  clientInfo: Implementation,
  capabilities: ClientCapabilities,
): Record<string, unknown> {
  return {
    [META.revision]: revision,
    [META.clientInfo]: clientInfo,
    [META.clientCapabilities]: capabilities,
  };
}

/** These capabilities and the tasks extension. */
export function withTasks(capabilities: ClientCapabilities): ClientCapabilities {
  return { ...capabilities, extensions: { [TASKS_EXTENSION]: {}, ...capabilities.extensions } };
}

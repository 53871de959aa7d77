import type { PromptResult, ResourceResult } from '@toolyard/mcp-protocol';
import { defineTool, schema as s, type ToolContext } from '@toolyard/toolkit';
import { exchangeOf } from '../upstream/tools.js';
import type { Upstream } from '../upstream/upstream.js';
import { type Manager, serverName } from './context.js';

const byName = { access: 'read', input: s.object({ name: serverName }), positionals: ['name'] } as const;

/** Reading a server's content is subject to its policy, like calling its tools. */
function reading<T>(
  manager: Manager,
  name: string,
  method: string,
  { force }: ToolContext,
  work: (upstream: Upstream) => Promise<T>,
): Promise<T> {
  const binding = manager.view.binding(name);
  if (!force) manager.checkAllowed(name, method);
  return binding.use(work, force);
}

function request<Result>(
  manager: Manager,
  name: string,
  method: string,
  params: object,
  context: ToolContext,
): Promise<Result> {
  const { signal, progress: onProgress, untimed } = context;
  return reading(manager, name, method, context, async (upstream) => {
    const result = await upstream.request(method, params, {
      exchange: exchangeOf(context),
      signal,
      onProgress,
      untimed,
    });
    // Its fields are the server's word.
    return result.value as Result;
  });
}

export const resources = (manager: Manager) =>
  defineTool({
    ...byName,
    name: 'resources',
    description: "List a server's resources and resource templates.",
    run: ({ name }, context) =>
      reading(manager, name, 'resources/list', context, async (upstream) => ({
        resources: await upstream.listings.fresh('resources'),
        resourceTemplates: await upstream.listings.fresh('resourceTemplates'),
      })),
  });

export const resource = (manager: Manager) =>
  defineTool({
    name: 'resource',
    description: "Read one of a server's resources.",
    access: 'read',
    input: s.object({ name: serverName, uri: s.string('The URI of the resource.') }),
    positionals: ['name', 'uri'],
    run: ({ name, uri }, context) =>
      request<ResourceResult>(manager, name, 'resources/read', { uri }, context),
  });

export const prompts = (manager: Manager) =>
  defineTool({
    ...byName,
    name: 'prompts',
    description: "List a server's prompts.",
    run: ({ name }, context) =>
      reading(manager, name, 'prompts/list', context, async (upstream) => ({
        prompts: await upstream.listings.fresh('prompts'),
      })),
  });

export const prompt = (manager: Manager) =>
  defineTool({
    name: 'prompt',
    description: "Get one of a server's prompts, filled in.",
    access: 'read',
    input: s.object({
      name: serverName,
      prompt: s.string('The name of the prompt.'),
      arguments: s.optional(s.record(s.string(), "The prompt's arguments."), {}),
    }),
    positionals: ['name', 'prompt', 'arguments'],
    run: (input, context) =>
      request<PromptResult>(
        manager,
        input.name,
        'prompts/get',
        { name: input.prompt, arguments: input.arguments },
        context,
      ),
  });

import type { McpTool, Prompt, Resource, ResourceTemplate } from './types/server.js';

/** What each of a server's lists holds. The keys are those of the lists' results. */
export interface Lists {
  tools: McpTool[];
  prompts: Prompt[];
  resources: Resource[];
  resourceTemplates: ResourceTemplate[];
}

/** The name of one of a server's lists. */
export type ListName = keyof Lists;

/** The capabilities that come with lists. Each has a notification `notifications/<topic>/list_changed`. */
export const TOPICS = ['tools', 'prompts', 'resources'] as const;

/** What a change notification is about. Templates count as resources. */
export type Topic = (typeof TOPICS)[number];

/** For each list: its method, its capability, and the field that identifies a member. */
export const LISTS = {
  tools: { method: 'tools/list', topic: 'tools', key: 'name' },
  prompts: { method: 'prompts/list', topic: 'prompts', key: 'name' },
  resources: { method: 'resources/list', topic: 'resources', key: 'uri' },
  resourceTemplates: { method: 'resources/templates/list', topic: 'resources', key: 'uriTemplate' },
} as const satisfies Record<ListName, { method: string; topic: Topic; key: string }>;

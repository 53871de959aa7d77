import { defineTool, schema as s } from '@toolyard/toolkit';
import { serviceName } from '../spec/fields.js';
import { urlOf } from '../spec/spec.js';
import { type Manager, Project } from './context.js';

const byName = { access: 'read', input: s.object({ name: serviceName }), positionals: ['name'] } as const;

export const targets = s.optional(
  s.array(s.string(), 'Services, or groups such as @web. The default is all.'),
  [],
);

export const list = (manager: Manager) =>
  defineTool({
    name: 'list',
    description: "List the project's services, with their state, port and resource use.",
    access: 'read',
    input: s.object({ targets }),
    positionals: ['targets'],
    async run(input) {
      const project = await Project.open(manager);
      return {
        services: project.summarise(project.catalog.select(input.targets)),
        problems: project.catalog.problems,
      };
    },
  });

export const get = (manager: Manager) =>
  defineTool({
    ...byName,
    name: 'get',
    description: "Show a service's definition and state.",
    async run({ name }) {
      const project = await Project.open(manager);
      return project.summary(project.catalog.get(name));
    },
  });

export const resolve = (manager: Manager) =>
  defineTool({
    ...byName,
    name: 'resolve',
    description: "Give a service's URL, whether or not it is running.",
    async run({ name }) {
      const project = await Project.open(manager);
      const definition = project.catalog.get(name);
      const service = project.service(definition);
      const port = await project.supervisor.ports.of(service, definition.spec);
      return { name, url: port === null ? null : urlOf(port), port, status: service.status };
    },
  });

export const groups = (manager: Manager) =>
  defineTool({
    name: 'groups',
    description: 'List the groups, with how many of their services run.',
    access: 'read',
    input: s.object({}),
    async run() {
      const { catalog, service } = await Project.open(manager);
      const count = (name: string) => {
        const members = catalog.group(name).map(service);
        return {
          name,
          services: members.length,
          running: members.filter(({ status }) => status === 'running').length,
        };
      };
      return { groups: catalog.groups().map(count) };
    },
  });

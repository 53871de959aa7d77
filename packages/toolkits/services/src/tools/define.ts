import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { masked, replaceSecrets } from '@toolyard/credentials';
import { defineTool, fingerprint, schema as s, ToolError } from '@toolyard/toolkit';
import { stopAll } from '../run/order.js';
import { trustKey } from '../spec/declared.js';
import { serviceName, specFields } from '../spec/fields.js';
import { readImportable } from '../spec/importers.js';
import { type Spec, toSpec } from '../spec/spec.js';
import { type Manager, Project } from './context.js';
import { grace } from './lifecycle.js';

const admin = { access: 'admin', previews: true } as const;
const IMPORTED_FILES = ['Procfile.dev', 'Procfile', 'package.json'];

const secretPrefix = ({ scope }: Project, name: string) =>
  `services/${name}-${fingerprint(scope.project).slice(0, 6)}/`;

/** Keeps a definition, with the secrets of its `env` moved to the secret store. A running process is left as it is. */
export async function register(project: Project, given: Spec, dryRun: boolean): Promise<Spec> {
  const { host, ports } = project.supervisor;
  const secrets = new Map<string, string>();
  const prefix = secretPrefix(project, given.name);
  const env = replaceSecrets(given.env, (value, label) => {
    // It is filled in at each start, which a stored value would not be.
    if (/\$\{service:|\$PORT\b/.test(value)) return value;
    const base = `${prefix}${label.replace(/[^\w-]/g, '-').slice(0, 32)}`;
    const name = secrets.has(base) ? `${base}-${secrets.size}` : base;
    secrets.set(name, value);
    return `\${secret:${name}}`;
  });
  const spec = { ...given, env };
  if (dryRun) return spec;

  for (const [name, value] of secrets) await host.secrets().set(name, value);
  const service = project.service({ spec });
  const earlier = service.registered;
  service.registered = spec;
  await service.save().catch((error) => {
    service.registered = earlier;
    throw error;
  });
  service.emit('service.registered', { port: await ports.of(service, spec), group: spec.group });
  return spec;
}

export const add = (manager: Manager) =>
  defineTool({
    ...admin,
    name: 'add',
    description:
      'Register a service, or replace the definition of that name. It applies from the next start.',
    input: s.object({ name: serviceName, ...specFields }),
    positionals: ['name', 'cmd'],
    async run({ name, ...input }, { dryRun }) {
      const project = await Project.open(manager);
      return project.summary({
        spec: await register(project, toSpec(name, input, project.scope.cwd), dryRun),
      });
    },
  });

export const remove = (manager: Manager) =>
  defineTool({
    ...admin,
    name: 'remove',
    description: 'Stop a registered service, and forget it, its log and the secrets that were stored for it.',
    input: s.object({ name: serviceName, grace }),
    positionals: ['name'],
    async run({ name, grace: graceMs }, { dryRun, untimed }) {
      const project = await Project.open(manager);
      const definition = project.catalog.get(name);
      const { declaration } = definition;
      if (declaration) {
        throw new ToolError(
          'service_declared',
          `${name} is declared in ${declaration.file}, line ${declaration.line}.`,
          {
            hint: `Stop it with \`toolyard down ${name}\`, and delete it there.`,
          },
        );
      }
      const service = project.service(definition);
      if (dryRun) return project.summary(definition);
      await untimed(service.stop(graceMs));
      const summary = project.summary(definition);
      Object.assign(service, {
        registered: null,
        autoPort: null,
        lastExit: null,
        status: 'stopped',
        restarts: 0,
      });
      await service.save();
      service.log.remove();
      const secrets = project.supervisor.host.secrets();
      for (const secret of await secrets.list()) {
        if (secret.startsWith(secretPrefix(project, name))) await secrets.delete(secret);
      }
      service.emit('service.removed');
      return summary;
    },
  });

export const importFile = (manager: Manager) =>
  defineTool({
    ...admin,
    name: 'import',
    description:
      'Register the processes of a Procfile, or the dev scripts of a package.json. Existing services stay.',
    input: s.object({
      file: s.optional(s.string(`The default is the first of ${IMPORTED_FILES.join(', ')}.`)),
      names: s.optional(s.array(s.string(), 'Only these processes or scripts.'), []),
      group: specFields.group,
    }),
    positionals: ['file', 'names'],
    async run({ file, names, group }, { dryRun }) {
      const project = await Project.open(manager);
      const { cwd } = project.scope;
      const path = resolve(
        cwd,
        file ?? IMPORTED_FILES.find((name) => existsSync(resolve(cwd, name))) ?? 'Procfile',
      );
      const offered = readImportable(path);
      const named = names.map(
        (name) => offered.find((one) => one.name === name.replace(/[:.]/g, '-')) ?? name,
      );
      const wanted =
        names.length > 0
          ? named.filter((one) => typeof one !== 'string')
          : offered.filter(({ isUsual }) => isUsual);
      const missing = named.find((one) => typeof one === 'string');
      if (missing || wanted.length === 0) {
        throw new ToolError(
          'invalid_arguments',
          `${path} has ${missing ? `no "${missing}"` : 'nothing that looks like a service'}.`,
          {
            hint: `After the file, name any of: ${offered.map(({ name }) => name).join(', ') || '(it has none)'}.`,
          },
        );
      }
      const specs = wanted.map(({ name, input }) => toSpec(name, { ...input, group }, cwd));
      const skipped = specs.filter(({ name }) => project.catalog.find(name)).map(({ name }) => name);
      const added = specs.filter(({ name }) => !skipped.includes(name));
      for (const spec of added) await register(project, spec, dryRun);
      return { file: path, services: project.summarise(added.map((spec) => ({ spec }))), skipped };
    },
  });

export const trust = (manager: Manager) =>
  defineTool({
    ...admin,
    name: 'trust',
    description: "Let a service of the project's config run, as its entry now stands.",
    input: s.object({
      name: s.optional(serviceName),
      all: s.optional(s.boolean('Every service of this project.')),
      fingerprint: s.optional(s.string('Fail unless the entry is still the one with this fingerprint.')),
      revoke: s.optional(s.boolean('Take the trust back, and stop it.')),
    }),
    positionals: ['name'],
    async run({ name, all, fingerprint: shown, revoke = false }, { dryRun }) {
      const { catalog, scope, supervisor } = await Project.open(manager);
      if (name === undefined && !all) {
        throw new ToolError('invalid_arguments', 'Name the service to trust, or pass --all.', {
          hint: '`toolyard ps` lists them.',
        });
      }
      const declared = (name === undefined ? catalog.all() : [catalog.get(name)]).flatMap(
        ({ spec, declaration }) => (declaration ? { name: spec.name, ...declaration } : []),
      );
      if (shown !== undefined && declared.some((one) => one.fingerprint !== shown)) {
        throw new ToolError('entry_changed', 'The entry has changed since it was shown.', {
          hint: 'Read it again.',
        });
      }
      for (const one of dryRun ? [] : declared) {
        await (revoke
          ? scope.trust.revoke(trustKey(one.name))
          : scope.trust.grant(trustKey(one.name), one.fingerprint));
      }
      if (revoke && !dryRun)
        await stopAll(declared.map((one) => supervisor.service(scope.project, one.name)));
      await scope.reload();
      return {
        trusted: !revoke,
        services: declared.map((one) => ({ name: one.name, entry: masked(one.entry) })),
      };
    },
  });

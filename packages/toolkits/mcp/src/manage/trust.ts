import { defineTool, schema as s, ToolError } from '@toolyard/toolkit';
import type { Definition } from '../config/definition.js';
import { unusable } from '../upstream/errors.js';
import { type Manager, serverName, trustKey } from './context.js';
import { sourceOf, targetOf } from './summary.js';

export const trust = (manager: Manager) =>
  defineTool({
    name: 'trust',
    description: "Let a project's server run, as its entry now stands. A change to the entry asks again.",
    access: 'admin',
    input: s.object({
      name: s.optional(serverName),
      all: s.optional(s.boolean('Every server of this project.')),
      fingerprint: s.optional(s.string('Fail unless the entry is still the one with this fingerprint.')),
      revoke: s.optional(s.boolean('Take the trust back.')),
      project: s.optional(s.boolean('Has no effect: only entries of a project need trust.')),
    }),
    positionals: ['name'],
    previews: true,
    async run({ name, all, fingerprint, revoke = false }, { dryRun }) {
      const definitions = choose(manager, name, all);
      if (fingerprint !== undefined && definitions.some((one) => one.fingerprint !== fingerprint)) {
        throw new ToolError('entry_changed', 'The entry has changed since it was shown.', {
          hint: 'Read it again.',
        });
      }
      for (const definition of dryRun ? [] : definitions) {
        await (revoke
          ? manager.trust.revoke(trustKey(definition))
          : manager.trust.grant(trustKey(definition), definition.fingerprint));
      }
      await manager.reload();
      return {
        trusted: !revoke,
        servers: definitions.map((one) => ({ name: one.name, target: targetOf(one), ...sourceOf(one) })),
      };
    },
  });

function choose({ view }: Manager, name: string | undefined, all: boolean | undefined): Definition[] {
  if (name === undefined && !all) {
    throw new ToolError('invalid_arguments', 'Name the server to trust, or pass --all.', {
      hint: '`toolyard mcp list` shows them.',
    });
  }
  const bindings = name === undefined ? [...view.bindings().values()] : [view.binding(name)];
  return bindings.flatMap(({ listed }) => {
    const definition = listed.pending ?? listed.definition;
    if (definition.error && name !== undefined) throw unusable({ definition, standing: 'invalid' });
    return definition.origin === 'project' && !definition.error && listed.standing !== 'self'
      ? [definition]
      : [];
  });
}

import { masked } from '@toolyard/credentials';
import { closest, type ErrorInfo, ToolError } from '@toolyard/toolkit';
import type { Scope } from '../host.js';
import type { Supervisor } from '../run/supervisor.js';
import { type Definition, readDeclared } from './declared.js';
import { groupName } from './spec.js';

/** The services of one project, as they are defined at this moment. */
export class Catalog {
  readonly problems: readonly ErrorInfo[];
  readonly #definitions: ReadonlyMap<string, Definition>;

  private constructor(definitions: Definition[], problems: ErrorInfo[]) {
    const latest = new Map(definitions.map((one) => [one.spec.name, one]));
    this.#definitions = new Map([...latest].sort(([a], [b]) => (a < b ? -1 : 1)));
    this.problems = problems;
  }

  /** A registered service wins over a declared one. One whose entry has gone stays for as long as it runs. */
  static async read(supervisor: Supervisor, scope: Scope): Promise<Catalog> {
    const { definitions: declared, problems } = await readDeclared(scope);
    const services = supervisor.all().filter(({ project }) => project === scope.project);
    const running = services.flatMap(({ current }) => (current ? { spec: current } : []));
    const registered = services.flatMap(({ registered: spec }) => (spec ? { spec } : []));
    return new Catalog([...running, ...declared, ...registered], problems);
  }

  all(): Definition[] {
    return [...this.#definitions.values()];
  }

  find(name: string): Definition | undefined {
    return this.#definitions.get(name);
  }

  get(name: string): Definition {
    const definition = this.find(name);
    if (definition) return definition;
    const problem = this.problems.find(({ details }) => (details?.service ?? name) === name);
    if (problem) throw ToolError.from(problem);
    throw new ToolError('unknown_service', `There is no service called "${name}".`, {
      hint:
        suggestion(name, this.#definitions.keys()) ??
        'Add it with `toolyard services add`; `toolyard ps` lists them.',
    });
  }

  groups(): string[] {
    return [...new Set(this.all().flatMap(({ spec }) => spec.group ?? []))].sort();
  }

  group(text: string): Definition[] {
    const name = groupName(text);
    const members = this.all().filter(({ spec }) => spec.group === name);
    if (members.length > 0) return members;
    throw new ToolError('unknown_group', `There is no group called "${name}".`, {
      hint: suggestion(name, this.groups()) ?? '`toolyard services groups` lists them.',
    });
  }

  /** Each word is a service, or else a group. No words mean every service. */
  select(words: readonly string[]): Definition[] {
    const isGroup = (word: string) =>
      word.startsWith('@') || (!this.find(word) && this.groups().includes(`@${word}`));
    return words.length === 0
      ? this.all()
      : [...new Set(words.flatMap((word) => (isGroup(word) ? this.group(word) : this.get(word))))];
  }

  /** `roots` and all that they depend on, each after its dependencies. It throws on a cycle or an unknown name. */
  inOrder(roots: readonly Definition[]): Definition[] {
    const ordered = new Set<Definition>();
    const visit = (definition: Definition, path: string[]) => {
      const { name, dependsOn } = definition.spec;
      if (ordered.has(definition)) return;
      if (path.includes(name)) throw cycle([...path.slice(path.indexOf(name)), name]);
      for (const needed of dependsOn) visit(this.#dependency(name, needed), [...path, name]);
      ordered.add(definition);
    };
    for (const root of roots) visit(root, []);
    return [...ordered];
  }

  #dependency(name: string, needed: string): Definition {
    if (this.find(needed) || this.problems.some(({ details }) => details?.service === needed))
      return this.get(needed);
    throw new ToolError('invalid_spec', `${name} depends on "${needed}", which is not a service.`, {
      hint: suggestion(needed, this.#definitions.keys()) ?? 'Add that service, or correct "dependsOn".',
    });
  }
}

export function checkTrusted({ spec: { name }, declaration }: Definition): void {
  if (!declaration || declaration.isTrusted) return;
  const { file, line, entry, fingerprint } = declaration;
  throw new ToolError('untrusted', `${name} is a service of this project that you have not trusted.`, {
    hint: `Read its entry, then run \`toolyard services trust ${name}\`.`,
    details: { service: name, file, line, entry: masked(entry), fingerprint },
  });
}

function cycle(names: string[]): ToolError {
  return new ToolError('invalid_spec', `The dependencies form a cycle: ${names.join(' → ')}.`, {
    hint: 'Take one of them out of "dependsOn".',
    details: { cycle: names },
  });
}

function suggestion(name: string, names: Iterable<string>): string | undefined {
  const meant = closest(name, names);
  return meant && `Did you mean "${meant}"?`;
}

import { closest } from './closest.js';
import { type Entries, type Entry, entriesOf } from './entry.js';
import { ToolError } from './error.js';
import { isCutFrom, longName } from './names.js';
import type { Tool } from './tool.js';
import type { Toolkit, ToolsRequest } from './toolkit.js';

/** A tool that a name led to. */
export interface Found {
  toolkit: Toolkit;
  entry: Entry;
}

/** Finds toolkits and tools by name. Of two toolkits with one name, the earlier owns the short form. */
export class Directory {
  readonly toolkits: readonly Toolkit[];
  readonly #maxNameLength: number;
  readonly #byName = new Map<string, Toolkit>();
  readonly #byPrefix = new Map<string, Toolkit>();
  readonly #indexes = new Map<Toolkit, { tools: readonly Tool[]; entries: Entries }>();

  constructor(toolkits: readonly Toolkit[], maxNameLength: number) {
    this.toolkits = toolkits;
    this.#maxNameLength = maxNameLength;
    for (const toolkit of toolkits.toReversed()) {
      this.#byName.set(toolkit.name, toolkit);
      this.#byPrefix.set(longName(toolkit, ''), toolkit);
    }
  }

  /** The toolkit called `name`, or `<kind>__<name>`. */
  toolkit(name: string): Toolkit {
    const toolkit = this.#byPrefix.get(`${name}__`) ?? this.#byName.get(name);
    if (toolkit) return toolkit;
    const meant = closest(name, this.#byName.keys());
    throw new ToolError('unknown_source', `There is no server or toolkit called "${name}".`, {
      hint: meant ? `Did you mean "${meant}"?` : '',
      details: { source: name },
    });
  }

  async entries(toolkit: Toolkit, request: ToolsRequest): Promise<Entries> {
    const tools = typeof toolkit.tools === 'function' ? await toolkit.tools(request) : toolkit.tools;
    return this.#index(toolkit, tools);
  }

  /**
   * The tool called `name`, in any form. Only the toolkit that the name points to is asked for its tools, and if
   * that has them at hand there is no promise to wait for.
   */
  find(name: string, request: ToolsRequest): Found | Promise<Found> {
    const prefix = name.slice(0, name.indexOf('__', name.indexOf('__') + 2) + 2);
    const prefixed = this.#byPrefix.get(prefix);
    const dot = name.indexOf('.');
    if (!prefixed && dot === -1) return this.#findShortened(name, prefix, request);

    const toolkit = prefixed ?? this.toolkit(name.slice(0, dot));
    const toolName = name.slice(prefixed ? prefix.length : dot + 1);
    const tools = typeof toolkit.tools === 'function' ? toolkit.tools(request) : toolkit.tools;
    if (!('then' in tools)) return this.#pick(toolkit, this.#index(toolkit, tools), name, toolName);
    return Promise.resolve(tools).then((loaded) =>
      this.#pick(toolkit, this.#index(toolkit, loaded), name, toolName),
    );
  }

  #index(toolkit: Toolkit, tools: readonly Tool[]): Entries {
    const known = this.#indexes.get(toolkit);
    if (known?.tools === tools) return known.entries;
    const entries = entriesOf(
      toolkit,
      tools,
      this.#byName.get(toolkit.name) === toolkit,
      this.#maxNameLength,
    );
    this.#indexes.set(toolkit, { tools, entries });
    return entries;
  }

  /** A name that was cut to length may have lost part of its source's. */
  async #findShortened(name: string, prefix: string, request: ToolsRequest): Promise<Found> {
    for (const toolkit of this.toolkits.filter((one) => isCutFrom(name, one))) {
      const entry = (await this.entries(toolkit, request).catch(() => undefined))?.byLongName.get(name);
      if (entry) return { toolkit, entry };
    }
    const source = /^(?:mcp|integration)__(.+)__$/.exec(prefix)?.[1];
    if (source) this.toolkit(source);
    throw unknownTool(name, 'A tool is named <source>.<tool>.');
  }

  #pick(toolkit: Toolkit, entries: Entries, name: string, toolName: string): Found {
    const entry = entries.byLongName.get(name) ?? entries.byToolName.get(toolName);
    if (entry) return { toolkit, entry };
    const meant = entries.byToolName.get(closest(toolName, entries.byToolName.keys()) ?? '')?.info;
    const suggestion = meant && (name.startsWith(`${toolkit.name}.`) ? meant.name : meant.longName);
    throw unknownTool(name, suggestion ? `Did you mean "${suggestion}"?` : '', toolkit.name);
  }
}

function unknownTool(name: string, hint: string, source?: string): ToolError {
  return new ToolError('unknown_tool', `There is no tool called "${name}".`, {
    hint,
    details: { tool: name, source },
  });
}

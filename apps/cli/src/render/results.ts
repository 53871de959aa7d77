import { stringifyJson } from '@toolyard/jsonrpc';
import { contentToText, type ToolResult } from '@toolyard/mcp-protocol';
import { painter, plain } from '../terminal/style.js';
import { warn } from './error.js';
import { CONFIG, HISTORY, STATS } from './operations.js';
import { shortPath } from './paths.js';
import { renderEntry, renderList, renderStatus } from './servers.js';
import { SERVICES } from './services.js';
import { did, done, listOr, type Renderers, renderTrust } from './wording.js';

type Kit = 'mcp' | 'policy' | 'secret' | 'calls' | 'services' | 'history' | 'stats' | 'config';

const OUTCOME_COLOURS = { success: 'green', refused: 'yellow', cancelled: 'dim' } as const;

/** A terminal gets a server's text with its escapes disarmed; a pipe gets it as it is. */
const content = (text: string) => (process.stdout.isTTY ? plain(text) : text);

function edit(past: string, future: string, preposition = 'in'): Renderers<'mcp'>['add'] {
  return ({ name, file, changed, entry, secrets = [] }, dryRun) =>
    [
      changed
        ? did(dryRun, past, future, `${name} ${preposition} ${shortPath(file)}`)
        : done(`${name} is already so`),
      ...(dryRun && entry ? [renderEntry(entry, process.stdout)] : []),
      ...secrets.map((secret) => `  The secret store ${dryRun ? 'would hold' : 'holds'} ${secret}`),
    ].join('\n');
}

const rule: Renderers<'policy'>['allow'] = ({ rule: { decision, tool, access }, file, warning }, dryRun) => {
  if (warning) warn(warning);
  return did(
    dryRun,
    'Set',
    'set',
    `"${decision} ${tool}"${access ? ` for ${access} tools` : ''} in ${shortPath(file)}`,
  );
};

/** How each built-in tool's data reads. */
const RENDERERS: { [K in Kit]: Renderers<K> } = {
  services: SERVICES,
  history: HISTORY,
  stats: STATS,
  config: CONFIG,
  mcp: {
    list: renderList,
    status: renderStatus,
    refresh: renderStatus,
    add: edit('Added', 'add', 'to'),
    update: edit('Updated', 'update'),
    setEnv: edit('Updated', 'update'),
    rename: edit('Renamed it', 'rename it'),
    remove: edit('Removed', 'remove', 'from'),
    enable: edit('Enabled', 'enable'),
    disable: edit('Disabled', 'disable'),
    trust: ({ trusted, servers }, dryRun) =>
      renderTrust(servers, trusted, dryRun) || "There is nothing to trust: only a project's servers need it.",
    auth: ({ name, signedIn, issuer }) =>
      done(signedIn ? `Signed in to ${name} through ${issuer}` : `${name} did not ask for a sign-in`),
    logout: ({ name, changed }) => done(changed ? `Signed out of ${name}` : `Not signed in to ${name}`),
    test: ({ name, server, transport, revision, tools, resources, prompts, durationMs }) =>
      done(
        `${name} answers: ${server.name} ${server.version} (${transport}, ${revision}) has ${tools} tools, ${resources} resources and ${prompts} prompts (${durationMs} ms)`,
      ),
    connect: ({ name, tools }) => done(`${name} is running, with ${tools} tools`),
    disconnect: ({ name }) => done(`${name} is stopped`),
    logs: ({ lines }) =>
      lines
        .map(
          ({ time, stream, text }) => `${painter(process.stdout)('dim', `${time} ${stream}`)} ${plain(text)}`,
        )
        .join('\n') || 'It has printed nothing yet.',
    resources: ({ resources, resourceTemplates }) =>
      listOr(
        [
          ...resources.map(({ uri, name }) => [uri, name]),
          ...resourceTemplates.map(({ uriTemplate, name }) => [uriTemplate, name]),
        ],
        ['uri', 'name'],
        'It has no resources.',
      ),
    resource: ({ contents }) =>
      content(contents.map((resource) => contentToText({ type: 'resource', resource })).join('\n')),
    prompts: ({ prompts }) =>
      listOr(
        prompts.map((one) => [
          one.name,
          one.arguments?.map(({ name, required }) => (required ? name : `[${name}]`)).join(' '),
          one.description,
        ]),
        ['name', 'arguments', 'description'],
        'It has no prompts.',
      ),
    prompt: ({ messages }) =>
      content(messages.map((message) => `${message.role}: ${contentToText(message.content)}`).join('\n\n')),
  },
  policy: {
    allow: rule,
    ask: rule,
    deny: rule,
    remove: ({ rules }, dryRun) =>
      rules.map(({ decision, tool }) => did(dryRun, 'Removed', 'remove', `"${decision} ${tool}"`)).join('\n'),
    list: ({ rules }) =>
      listOr(
        rules.map(({ decision, tool, access, file = '', trusted }) => [
          decision,
          tool,
          access ?? 'any',
          shortPath(file) + (trusted || decision !== 'allow' ? '' : ' (not trusted, so ignored)'),
        ]),
        ['decision', 'tools', 'access', 'from'],
        'No rules: reads are allowed, and writes are asked.',
      ),
  },
  secret: {
    set: ({ name, placeholder }, dryRun) =>
      did(dryRun, 'Stored', 'store', `${name}; use it as ${placeholder}`),
    unset: ({ name }, dryRun) => did(dryRun, 'Deleted', 'delete', name),
    list: ({ secrets }) =>
      plain(secrets.map(({ name }) => name).join('\n')) ||
      'No secrets yet. Store one with `toolyard secret set <name>`.',
  },
  calls: {
    list: ({ calls }) =>
      listOr(
        calls.map(({ time, caller, tool, decision, outcome, durationMs, error }) => [
          time.replace(/\.\d+/, ''),
          caller,
          tool,
          decision ?? '-',
          `${Math.round(durationMs)} ms`,
          {
            text: error ? `${outcome}: ${error.code}` : outcome,
            colour: Reflect.get(OUTCOME_COLOURS, outcome) ?? 'red',
          },
        ]),
        ['time', 'caller', 'tool', 'decision', 'took', 'outcome'],
        'No calls yet.',
      ),
  },
};

/** A tool's data for a person: a built-in tool's in its own way, an MCP result as its text, and all else as JSON. */
export function renderData(longName: string, data: unknown, dryRun: boolean): string {
  const [kind, kit = '', tool = ''] = longName.split('__');
  const isChecked = dryRun && Object.keys(Object(data)).join() === 'arguments';
  if (isChecked) return `Would call it with ${content(stringifyJson(Object(data).arguments, 2))}`;
  if (kind === 'mcp') return renderToolResult(Object(data));
  const renderer = Object(Object(RENDERERS)[kit])[
    tool.replace(/-(\w)/g, (_dash, letter) => letter.toUpperCase())
  ];
  return renderer ? renderer(data, dryRun) : content(stringifyJson(data, 2));
}

function renderToolResult(result: ToolResult): string {
  const parts = Array.isArray(result.content) ? result.content : [];
  return content(
    parts.length > 0
      ? parts.map(contentToText).join('\n')
      : (stringifyJson(result.structuredContent, 2) ?? ''),
  );
}

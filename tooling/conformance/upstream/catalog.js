import { fields, invalidParams } from './call.js';
import { readResource, resources, resourceTemplates } from './resources.js';

/** @import { Call, Fields, Methods, Offers } from './call.js' */

export const SERVER_INFO = { name: 'toolyard-conformance-upstream', version: '1.0.0' };

export const CAPABILITIES = {
  tools: { listChanged: true },
  prompts: { listChanged: true },
  resources: { subscribe: true },
  completions: {},
  logging: {},
};

const COMPLETIONS = ['tenon', 'test', 'testbed', 'trowel'];

/**
 * The methods that both revisions have.
 * @param {{ tools: Offers, prompts: Offers, notFoundCode: number, cacheHints?: Fields }} catalog
 * @returns {Methods}
 */
export function catalogMethods({ tools, prompts, notFoundCode, cacheHints }) {
  return {
    'tools/list': () => ({ tools: list(tools, { inputSchema: { type: 'object' } }), ...cacheHints }),
    'tools/call': (call) => run(tools, call),
    'prompts/list': () => ({ prompts: list(prompts), ...cacheHints }),
    'prompts/get': (call) => run(prompts, call),
    'resources/list': () => ({ resources, ...cacheHints }),
    'resources/templates/list': () => ({ resourceTemplates, ...cacheHints }),
    'resources/read': ({ params }) => ({
      contents: [readResource(String(params.uri), notFoundCode)],
      ...cacheHints,
    }),
    'completion/complete': ({ params }) => {
      const typed = String(fields(params.argument).value);
      return { completion: { values: COMPLETIONS.filter((value) => value.startsWith(typed)) } };
    },
  };
}

/** @type {(offers: Offers, defaults?: Fields) => Fields[]} */
function list(offers, defaults) {
  return Object.entries(offers).map(([name, { run: _, ...listed }]) => ({ name, ...defaults, ...listed }));
}

/** @type {(offers: Offers, call: Call) => Fields | Promise<Fields>} */
function run(offers, call) {
  const name = String(call.params.name);
  const offer = Object.hasOwn(offers, name) ? offers[name] : undefined;
  if (!offer) throw invalidParams(`There is no "${name}".`);
  return offer.run(fields(call.params.arguments), call);
}

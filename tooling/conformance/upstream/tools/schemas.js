import { reply } from '../content.js';
import { allRequired } from '../questions.js';

const string = { type: 'string' };

/** @param {unknown} args */
const echo = (args) => reply(JSON.stringify(args));

/** @type {import('../call.js').Offers} */
export const schemaTools = {
  json_schema_2020_12_tool: {
    description: 'Has a schema with the keywords that get lost in translation.',
    inputSchema: {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      $defs: { address: { $anchor: 'address', ...allRequired({ town: string }) } },
      type: 'object',
      properties: {
        name: string,
        company: string,
        ship: { type: 'boolean' },
        address: { $ref: '#/$defs/address' },
        shop: string,
      },
      allOf: [{ anyOf: [{ required: ['name'] }, { required: ['company'] }] }],
      if: allRequired({ ship: { const: true } }),
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: { required: ['address'] },
      else: { required: ['shop'] },
      additionalProperties: false,
    },
    run: echo,
  },
  test_header_params: {
    description: 'Has arguments that must be repeated in headers.',
    inputSchema: allRequired({
      region: { type: 'string', 'x-mcp-header': 'Region' },
      shard: { type: 'integer', 'x-mcp-header': 'Shard' },
    }),
    run: echo,
  },
};

/** A route's tool, as `<toolkit>.<tool>`. Its input is the body, the query and the path's parameters together. */
export interface Route {
  tool: string;
  status?: number;
  /** The code under which it reports a body that it cannot take. */
  invalidAs?: string;
  /** The part of the tool's result that is the resource. */
  pick?: (data: { servers: unknown[] }) => unknown;
}

const SERVER = '/v1/mcp/servers/:name';
const SERVICE = '/v1/services/:name';

/** All that HTTP adds to the built-in toolkits. */
export const ROUTES: Record<string, string | Route> = {
  'GET /v1/mcp/servers': 'mcp.list',
  'POST /v1/mcp/servers': { tool: 'mcp.add', status: 201 },
  [`GET ${SERVER}`]: { tool: 'mcp.status', pick: ({ servers }) => servers[0] },
  [`PATCH ${SERVER}`]: 'mcp.update',
  [`DELETE ${SERVER}`]: 'mcp.remove',
  [`POST ${SERVER}/rename`]: 'mcp.rename',
  [`PUT ${SERVER}/env/:key`]: 'mcp.set-env',
  [`POST ${SERVER}/enable`]: 'mcp.enable',
  [`POST ${SERVER}/disable`]: 'mcp.disable',
  [`POST ${SERVER}/trust`]: 'mcp.trust',
  [`POST ${SERVER}/auth`]: 'mcp.auth',
  [`POST ${SERVER}/logout`]: 'mcp.logout',
  [`POST ${SERVER}/test`]: 'mcp.test',
  [`POST ${SERVER}/refresh`]: 'mcp.refresh',
  [`POST ${SERVER}/connect`]: 'mcp.connect',
  [`POST ${SERVER}/disconnect`]: 'mcp.disconnect',
  [`GET ${SERVER}/logs`]: 'mcp.logs',
  [`GET ${SERVER}/resources`]: 'mcp.resources',
  [`GET ${SERVER}/resource`]: 'mcp.resource',
  [`GET ${SERVER}/prompts`]: 'mcp.prompts',
  [`POST ${SERVER}/prompts/:prompt`]: 'mcp.prompt',
  'GET /v1/policy': 'policy.list',
  'POST /v1/policy/allow': 'policy.allow',
  'POST /v1/policy/ask': 'policy.ask',
  'POST /v1/policy/deny': 'policy.deny',
  'DELETE /v1/policy': 'policy.remove',
  'GET /v1/secrets': 'secret.list',
  'PUT /v1/secrets/*name': 'secret.set',
  'DELETE /v1/secrets/*name': 'secret.unset',
  'GET /v1/services': 'services.list',
  'POST /v1/services': { tool: 'services.add', status: 201, invalidAs: 'invalid_spec' },
  [`GET ${SERVICE}`]: 'services.get',
  [`DELETE ${SERVICE}`]: 'services.remove',
  [`POST ${SERVICE}/start`]: 'services.start',
  [`POST ${SERVICE}/stop`]: 'services.stop',
  [`POST ${SERVICE}/restart`]: 'services.restart',
  [`POST ${SERVICE}/trust`]: 'services.trust',
  [`GET ${SERVICE}/logs`]: 'services.logs',
  'GET /v1/resolve/:name': 'services.resolve',
  'GET /v1/groups': 'services.groups',
  'POST /v1/groups/:group/up': 'services.up',
  'POST /v1/groups/:group/down': 'services.down',
  'GET /v1/ports': 'services.ports',
  'GET /v1/calls': 'calls.list',
  'GET /v1/activity': 'history.activity',
  'GET /v1/operations': 'history.operations',
  'POST /v1/history/prune': 'history.prune',
  'GET /v1/stats': 'stats.current',
  'GET /v1/stats/history': 'stats.history',
  'GET /v1/config': 'config.show',
};

import { type Infer, type Schema, schema as s } from '@toolyard/toolkit';

export const NAME_PATTERN = '^[A-Za-z0-9_][A-Za-z0-9_-]{0,63}$';

export const serviceName = s.string('The name of the service.', { pattern: NAME_PATTERN });

/** A check as it is written: a URL, a path, a port, `log:<pattern>`, `command:<line>`, or an object. */
export interface CheckObject {
  url?: string;
  port?: number;
  log?: string;
  command?: string;
  intervalMs?: number;
  failures?: number;
}

const text = (description: string) => s.string(description, { minLength: 1, pattern: '^[^\\u0000]*$' });
const PORT = { minimum: 1, maximum: 65_535 };

const check = (description: string, more = {}): Schema<string | number | boolean | CheckObject> => ({
  description,
  type: ['string', 'integer', 'boolean', 'object'],
  properties: { url: s.string(), port: s.integer(undefined, PORT), command: s.string(), ...more },
  additionalProperties: false,
});

const port: Schema<number | string> = {
  description: 'Its port, passed as PORT. "auto" picks a free one and keeps it.',
  type: ['integer', 'string'],
  ...PORT,
};
const scalar: Schema<string | number | boolean> = { type: ['string', 'number', 'boolean'] };
const watch: Schema<string[] | string | boolean> = {
  description: 'Files, folders or globs whose change restarts it. "." is its whole folder.',
  type: ['array', 'boolean'],
  items: text('A path or a glob.'),
};

/** What describes a service, in a request or in a project's config. */
export const specFields = {
  cmd: text('The command line, for the shell.'),
  cwd: s.optional(text('The working folder.')),
  port: s.optional(port),
  group: s.optional(s.string('Its group, with or without "@".', { pattern: '^@?[A-Za-z0-9_-]{1,64}$' })),
  ready: s.optional(
    check(
      'When it is ready: a URL, a /path, a port, log:<pattern>, command:<line>, or exit for a one-off. The default is its port.',
      { log: s.string() },
    ),
  ),
  env: s.optional(
    s.record(scalar, 'Variables, as KEY=value. They may use ${secret:name} and ${service:name}.'),
  ),
  envFile: s.optional(text('A .env file, from its working folder.')),
  dependsOn: s.optional(s.array(serviceName, 'Services that must be ready before it starts.')),
  restart: s.optional(
    s.choice(
      ['never', 'on-failure', 'always'],
      'When to start it again after an exit. The default is never.',
    ),
  ),
  liveness: s.optional(
    check('A check, as for ready, whose repeated failure restarts it. true repeats the ready check.', {
      intervalMs: s.integer(undefined, { minimum: 10, maximum: 2 ** 31 - 1 }),
      failures: s.integer(undefined, { minimum: 1 }),
    }),
  ),
  maxMemoryMB: s.optional(
    s.integer('The memory of all its processes above which it is restarted.', { minimum: 1 }),
  ),
  watch: s.optional(watch),
};

export const specInput = s.object(specFields);
export type SpecInput = Infer<typeof specInput>;

import type { Options, ValidateFunction } from 'ajv';
import { errorInfo, ToolError } from '../error.js';
import type { Tool } from '../tool.js';
import { describeProblems } from './describe-problems.js';
import { foreignPattern } from './foreign-pattern.js';
import type { JsonSchema } from './types.js';

type Arguments = Record<string, unknown>;

/** Gives the arguments that a tool should receive, or the problems with those that were sent. */
export type Validator = (args: Arguments) => { value: Arguments } | { problems: string[] };

const OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  strict: false,
  logger: false,
  meta: false,
  validateSchema: false,
  validateFormats: false,
  ownProperties: true,
  multipleOfPrecision: 9,
};

const MAX_KEPT = 500;

const compiledByText = new Map<string, Promise<ValidateFunction>>();
const validators = new WeakMap<Tool, Validator>();

/** A tool's validator. It is compiled, and Ajv is loaded, on first use. */
export function validatorFor(tool: Tool): Validator | Promise<Validator> {
  return (
    validators.get(tool) ??
    (tool.foreign ? foreignValidator(tool.input) : ownValidator(tool)).then((validator) => {
      validators.set(tool, validator);
      return validator;
    })
  );
}

/** What is wrong with a value under one of the host's own schemas, in the words used for a tool's arguments. */
export async function findProblems(schema: JsonSchema, value: unknown): Promise<string[]> {
  const validate = await compileOwn(schema);
  return validate(structuredClone(value)) ? [] : describeProblems(validate.errors ?? []);
}

/** A host that makes its tools anew for each caller still compiles each schema once. */
function compileOwn(schema: JsonSchema): Promise<ValidateFunction> {
  const text = JSON.stringify(schema);
  const compiled = compiledByText.get(text) ?? compile(schema, { useDefaults: true });
  if (compiledByText.size < MAX_KEPT) compiledByText.set(text, compiled);
  return compiled;
}

async function ownValidator(tool: Tool): Promise<Validator> {
  const validate = await compileOwn(tool.input).catch((cause) => {
    throw new ToolError(
      'invalid_schema',
      `The input schema of ${tool.name} is invalid: ${errorInfo(cause).message}`,
      {
        hint: "Correct the schema in the tool's definition.",
        cause,
      },
    );
  });
  // Defaults are written into the value, which must not be the caller's own.
  return (args) => check(validate, structuredClone(args));
}

async function foreignValidator(schema: JsonSchema): Promise<Validator> {
  const validate = await compile(schema, { code: { regExp: foreignPattern } }).catch(() => undefined);
  return (value) => {
    try {
      return validate ? check(validate, value) : { value };
    } catch {
      return { value };
    }
  };
}

function check(validate: ValidateFunction, value: Arguments): ReturnType<Validator> {
  return validate(value) ? { value } : { problems: describeProblems(validate.errors ?? []) };
}

/** Each schema gets an Ajv of its own, so that ids cannot clash and it is freed with its tool. */
async function compile(
  { $schema, $async, ...schema }: JsonSchema,
  options: Options,
): Promise<ValidateFunction> {
  const { Ajv, Ajv2020 } = await import('./ajv.js');
  const using = (Dialect: typeof Ajv | typeof Ajv2020) =>
    new Dialect({ ...OPTIONS, ...options }).removeKeyword('id').compile(schema);
  if (/draft-0\d/.test(String($schema))) return using(Ajv);
  try {
    return using(Ajv2020);
  } catch {
    // Many schemas that name no dialect are draft-07, whose tuples 2020-12 refuses.
    return using(Ajv);
  }
}

const ENCODED = /^=\?base64\?(.*)\?=$/s;
const PLAIN = /^(?:[!-~](?:[ -~]*[!-~])?)?$/;
const TOKEN = /^[!#$%&'*+.^_`|~0-9A-Za-z-]+$/;
const ANNOTATION = 'x-mcp-header';

/** The param that the `Mcp-Name` header repeats, by method. */
const NAME_PARAMS = new Map([
  ['tools/call', 'name'],
  ['prompts/get', 'name'],
  ['resources/read', 'uri'],
  ['tasks/get', 'taskId'],
  ['tasks/update', 'taskId'],
  ['tasks/cancel', 'taskId'],
]);

/** An argument that a tool's schema asks to have repeated in a header. */
export interface HeaderParam {
  /** The header's full name, such as `Mcp-Param-Region`. */
  header: string;
  path: string[];
}

/** What the `Mcp-Name` header of a stateless request must say, before encoding, if the method has one. */
export function requestName(method: string, params: unknown): string | undefined {
  const name = valueAt(params, [NAME_PARAMS.get(method) ?? '']);
  return NAME_PARAMS.has(method) && typeof name === 'string' ? name : undefined;
}

/** A value as a header can carry it: as it is, or else in base64 between markers. */
export function encodeHeaderValue(value: string): string {
  if (PLAIN.test(value) && !ENCODED.test(value)) return value;
  return `=?base64?${Buffer.from(value).toString('base64')}?=`;
}

/** The reverse of `encodeHeaderValue`, or `undefined` if the header is malformed. */
export function decodeHeaderValue(header: string): string | undefined {
  const base64 = ENCODED.exec(header)?.[1];
  if (base64 === undefined) return /^[\t -~]*$/.test(header) ? header : undefined;
  const bytes = Buffer.from(base64, 'base64');
  return bytes.toString('base64') === base64 ? bytes.toString() : undefined;
}

/** The `x-mcp-header` annotations of an input schema, or the reason why they make the tool invalid. */
export function readHeaderParams(schema: unknown): { params: HeaderParam[] } | { problem: string } {
  const params: HeaderParam[] = [];
  const pending: { node: unknown; path: string[] | undefined }[] = [{ node: schema, path: [] }];
  for (const { node, path } of pending) {
    if (typeof node !== 'object' || node === null) continue;
    const name = valueAt(node, [ANNOTATION]);
    if (name !== undefined) {
      const header = `Mcp-Param-${name}`;
      const problem = checkAnnotation(name, valueAt(node, ['type']), path);
      if (problem || !path) return { problem: `${ANNOTATION} ${JSON.stringify(name)} ${problem}` };
      if (params.some((param) => param.header.toLowerCase() === header.toLowerCase())) {
        return { problem: `${ANNOTATION} "${name}" is used twice` };
      }
      params.push({ header, path });
    }
    for (const [keyword, child] of Object.entries(node)) {
      if (keyword === 'properties') {
        for (const [key, node] of Object.entries(child ?? {}))
          pending.push({ node, path: path && [...path, key] });
      } else if (!['default', 'const', 'enum', 'examples'].includes(keyword)) {
        pending.push({ node: child, path: undefined });
      }
    }
  }
  return { params };
}

/** The text of the argument behind a header, or `undefined` if the header must be left out. */
export function headerParamValue({ path }: HeaderParam, args: unknown): string | undefined {
  const value = valueAt(args, path);
  return value === undefined || typeof value === 'object' ? undefined : String(value);
}

function checkAnnotation(name: unknown, type: unknown, path: string[] | undefined): string | undefined {
  if (typeof name !== 'string' || !TOKEN.test(name)) return 'is not a valid header name';
  if (!path?.length) return 'is not on a property that is reached through "properties" alone';
  const types = [type].flat().filter((one) => one !== 'null');
  const isPrimitive =
    types.length > 0 && types.every((one) => ['string', 'integer', 'boolean'].includes(String(one)));
  return isPrimitive ? undefined : 'is not on a string, an integer or a boolean';
}

function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (value, key) => (Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined),
    root,
  );
}

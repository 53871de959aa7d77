/** An object of the protocol. Fields that this version does not know are kept. */
export interface Extensible {
  _meta?: Record<string, unknown>;
  [field: string]: unknown;
}

/** The body of a resource: `text`, or `blob` in base64. */
export interface ResourceContents extends Extensible {
  uri: string;
  mimeType?: string;
  text?: string;
  blob?: string;
}

/** One piece of a tool's result or of a prompt. Media are in base64. */
export type Content = Extensible &
  (
    | { type: 'text'; text: string }
    | { type: 'image' | 'audio'; data: string; mimeType: string }
    | { type: 'resource'; resource: ResourceContents }
    | { type: 'resource_link'; uri: string; name: string; description?: string; mimeType?: string }
  );

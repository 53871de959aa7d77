export { ConfigError, type ConfigErrorCode } from './config-error.js';
export { editJsonText } from './edit/edit-json-text.js';
export type { JsonEdit } from './edit/json-edit.js';
export { type EditOptions, editJsonFile } from './files/edit-json-file.js';
export { type JsonFile, type ReadOptions, readJsonFile } from './files/read-json-file.js';
export { replaceFile } from './files/replace-file.js';
export type { JsonPath } from './json/values.js';
export { type BrokenServer, type ConfiguredServer, readServers, serversKey } from './servers/read-servers.js';
export { parseServerEntry, type ServerEntry } from './servers/server-entry.js';

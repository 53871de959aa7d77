import { isDeepStrictEqual } from 'node:util';
import { ConfigError } from '../config-error.js';
import { parseDocument } from '../json/parse.js';
import type { JsonDocument } from '../json/tree.js';
import { describePath } from '../json/values.js';
import { editValue } from './edit-value.js';
import { type JsonEdit, normalizeEdit, pathOf } from './json-edit.js';
import { removeMember } from './remove-member.js';
import { renameKey } from './rename-key.js';
import { appendValue, setValue } from './set-value.js';

/** Applies edits, in order, to JSON or JSONC text. Whatever they do not name stays as it is, to the byte. */
export function editJsonText(text: string, edits: readonly JsonEdit[]): string {
  return editDocument(parseDocument(text), edits).text;
}

/** The same for a text that is already parsed. */
export function editDocument(document: JsonDocument, edits: readonly JsonEdit[]): JsonDocument {
  return edits.map((edit) => normalizeEdit(edit, { file: document.file })).reduce(applyChecked, document);
}

// Text surgery and plain data are two independent ways to the result. If they disagree, neither is used.
function applyChecked(document: JsonDocument, edit: JsonEdit): JsonDocument {
  const text = rewrite(document, edit);
  let cause: unknown;
  try {
    const result = text === document.text ? document : parseDocument(text, document.file);
    if (isDeepStrictEqual(result.value, editValue(document.value, edit))) return result;
  } catch (error) {
    cause = error;
  }
  throw new ConfigError('invalid_edit', {
    problem: `the change to ${describePath(pathOf(edit))} would not read back as intended`,
    hint: 'Nothing was changed. Make the change in an editor.',
    file: document.file,
    cause,
  });
}

function rewrite(document: JsonDocument, edit: JsonEdit): string {
  if ('set' in edit) return setValue(document, edit.set, edit.value);
  if ('append' in edit) return appendValue(document, edit.append, edit.value);
  if ('remove' in edit) return removeMember(document, edit.remove);
  return renameKey(document, edit.rename, edit.to);
}

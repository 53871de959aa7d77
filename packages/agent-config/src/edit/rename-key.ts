import { ConfigError } from '../config-error.js';
import { positionAt } from '../json/position.js';
import { type JsonDocument, memberAt, nodeAt } from '../json/tree.js';
import { describePath, type JsonPath } from '../json/values.js';
import { splice } from './text.js';

/** Changes a key where it stands. Its duplicates change too, or the next of them would come to light. */
export function renameKey({ file, text, root }: JsonDocument, path: JsonPath, to: string): string {
  const member = memberAt(root, path);
  if (!member || member.key === to) return text;

  const refuse = (reason: string, hint: string, offset: number) => {
    const problem = `cannot rename ${describePath(path)}: ${reason}`;
    return new ConfigError('invalid_edit', { problem, hint, file, ...positionAt(text, offset) });
  };
  if (typeof member.key === 'number')
    throw refuse('it is in an array', 'Only keys have names.', member.start);
  const siblings = nodeAt(root, path.slice(0, -1))?.members ?? [];
  const taken = siblings.find(({ key }) => key === to);
  if (taken)
    throw refuse(`${describePath([to])} exists`, 'Remove it first, or pick another name.', taken.start);

  return siblings
    .filter(({ key }) => key === member.key)
    .reduceRight((result, { start, keyEnd }) => splice(result, start, keyEnd, JSON.stringify(to)), text);
}

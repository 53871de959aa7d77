import { isObject, type JsonPath } from '../json/values.js';
import type { JsonEdit } from './json-edit.js';

type Key = JsonPath[number];

/** What an edit means, worked out on plain data and with no regard to text. The input is left as it is. */
export function editValue(root: unknown, edit: JsonEdit): unknown {
  if ('set' in edit) return update(root, edit.set, () => edit.value);
  if ('append' in edit) return update(root, edit.append, (items) => [...asArray(items), edit.value]);

  const path = 'remove' in edit ? edit.remove : edit.rename;
  const [key, value] = [path.at(-1), path.reduce(child, root)];
  if (value === undefined) return root;
  return update(root, path.slice(0, -1), (parent) => {
    if (!isObject(parent)) return asArray(parent).filter((_, index) => index !== key);
    const others = Object.fromEntries(Object.entries(parent).filter(([name]) => name !== key));
    return 'remove' in edit ? others : { ...others, [edit.to]: value };
  });
}

function update(parent: unknown, [key, ...rest]: JsonPath, change: (value: unknown) => unknown): unknown {
  if (key === undefined) return change(parent);
  const value = update(child(parent, key), rest, change);
  if (typeof key === 'number') return asArray(parent).toSpliced(key, 1, value);
  return { ...(isObject(parent) && parent), [key]: value };
}

function child(parent: unknown, key: Key): unknown {
  if (typeof key === 'number') return asArray(parent)[key];
  return isObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined;
}

function asArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

import { isObject } from '../json/values.js';
import type { Style } from './style.js';

/**
 * Writes a value in a text's style. With `margin`, the indentation of the line that it starts on, each
 * member gets a line of its own. Without, it is all one line.
 */
export function render(value: unknown, style: Style, margin?: string): string {
  if (!Array.isArray(value) && !isObject(value)) return JSON.stringify(value);
  const [open, close, padding] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', style.padding];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  if (entries.length === 0) return open + close;

  const inner = margin === undefined ? undefined : margin + style.indent;
  const members = entries.map(([key, item]) => renderKey(key, style) + render(item, style, inner));
  if (margin === undefined) return open + padding + members.join(`,${style.gap}`) + padding + close;
  const lines = members.map((member) => style.lineBreak + inner + member);
  return open + lines.join(',') + style.lastComma + style.lineBreak + margin + close;
}

/** Writes a key with its colon. An array's index is not written. */
export function renderKey(key: string | number, style: Style): string {
  return typeof key === 'string' ? JSON.stringify(key) + style.colon : '';
}

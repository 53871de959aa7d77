import type { ToolInfo } from './entry.js';

/** The tools whose name or description has a word of `query`, best first. A word in the name counts most. */
export function searchTools<T extends Pick<ToolInfo, 'name' | 'description'>>(
  tools: readonly T[],
  query: string,
): T[] {
  const terms = words(query);
  return tools
    .map((tool) => ({ tool, score: score(tool, terms) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.tool.name.length - b.tool.name.length)
    .map(({ tool }) => tool);
}

function score(tool: Pick<ToolInfo, 'name' | 'description'>, terms: readonly string[]): number {
  const name = words(tool.name);
  const description = tool.description.toLowerCase();
  const inName = (term: string) =>
    name.includes(term) ? 4 : name.some((word) => word.includes(term)) ? 2 : 0;
  return terms.reduce((sum, term) => sum + inName(term) + Number(description.includes(term)), 0);
}

function words(text: string): string[] {
  const spaced = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

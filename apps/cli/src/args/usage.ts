import { closest, ToolError } from '@toolyard/toolkit';

export function usageError(message: string, hint = 'Add --help to see what it takes.'): ToolError {
  return new ToolError('usage', message, { hint });
}

export function didYouMean(word: string, candidates: Iterable<string>, prefix = ''): string | undefined {
  const meant = closest(word, candidates);
  return meant && `Did you mean "${prefix}${meant}"?`;
}

import type { Elicitation, ElicitationResult } from './types/client.js';

/** An accepted form with each field that was left out set to its default. Other answers stay as they are. */
export function withFormDefaults(form: Elicitation, answer: ElicitationResult): ElicitationResult {
  if (answer.action !== 'accept' || form.mode === 'url') return answer;
  const defaults = Object.entries(form.requestedSchema?.properties ?? {})
    .map(([name, field]) => [name, field?.default] as const)
    .filter(([, value]) => value !== undefined);
  const given = Object.entries(answer.content ?? {}).filter(([, value]) => value !== undefined);
  return defaults.length > 0 ? { ...answer, content: Object.fromEntries([...defaults, ...given]) } : answer;
}

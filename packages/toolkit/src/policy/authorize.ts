import type { Entry } from '../entry.js';
import { ToolError } from '../error.js';
import type { Caller } from '../tool.js';
import { decide, type Rule, type Verdict } from './policy.js';

/** Applies the caller's role, then policy. The rules are read only if they have a say. */
export function authorize(entry: Entry, caller: Caller, rules: () => readonly Rule[]): Verdict {
  const isOwner = caller.role === 'owner';
  if (isOwner && entry.management) return { decision: 'allow' };
  if (!isOwner && entry.tool.access === 'admin') return { decision: 'deny' };
  return decide(rules(), entry.subject, caller);
}

/** The error for a call that a verdict of `ask` or `deny` has stopped. */
export function refusal(entry: Entry, { decision, rule }: Verdict): ToolError {
  const { name, longName, source, access } = entry.info;
  const details = { tool: name, longName, source, access, ...(rule && { rule }) };
  const reason = rule ? `the rule "${rule.decision} ${rule.tool}"` : `the default for ${access} tools`;
  if (decision === 'ask') {
    return new ToolError(
      'approval_required',
      `${name} needs approval, by ${reason}, and nobody is here to ask.`,
      {
        hint: 'Add a rule that allows it, or pass an `approve` function.',
        details,
      },
    );
  }
  if (access === 'admin' && !rule) {
    return new ToolError('forbidden', `${name} is an admin tool, which only the owner may call.`, {
      hint: 'Ask the owner to make this change.',
      details,
    });
  }
  return new ToolError('policy_denied', `${name} is denied by ${reason}.`, {
    hint: 'Change the policy.',
    details,
  });
}

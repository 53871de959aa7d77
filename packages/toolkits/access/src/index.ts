export { callsToolkit } from './calls-toolkit.js';
export { PolicyFiles, type PolicyScope, type ScopedRule } from './policy/policy-files.js';
export type { StoredRule } from './policy/rules.js';
export { type PolicyHost, policyToolkit } from './policy/toolkit.js';
export { type SecretHost, secretToolkit } from './secret-toolkit.js';
export { Trust } from './trust.js';

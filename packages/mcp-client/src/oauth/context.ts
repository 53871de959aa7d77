import type { AuthorizerContext } from '../authorizer.js';
import type { OAuthOptions, SignInPrompt } from './options.js';
import type { Secrets } from './secrets.js';
import type { Vault } from './storage/vault.js';

/** What each step of a sign-in or a refresh works with. */
export interface Context extends AuthorizerContext {
  options: OAuthOptions;
  secrets: Secrets;
  vault: Vault;
}

/** The context of a sign-in by a person. Its signal is aborted when that has ended, whichever way. */
export interface Conversation extends Context {
  prompt: SignInPrompt;
  signal: AbortSignal;
}

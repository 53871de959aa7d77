export { createOAuth } from './create-oauth.js';
export type { OAuth, OAuthOptions, OAuthSettings, OAuthStore, SignInPrompt } from './options.js';
export { memoryStore } from './storage/memory-store.js';

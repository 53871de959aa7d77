export type { CallQuery, StoredCall } from './calls.js';
export { StoreError } from './error.js';
export { openStore, type Store } from './store.js';

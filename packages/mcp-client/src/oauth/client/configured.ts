import type { Metadata } from '../discovery/metadata.js';
import type { OAuthSettings } from '../options.js';
import type { Client } from '../storage/records.js';
import { secretMethod } from './authentication.js';

/** The client that the settings name: a registered one, else a metadata document if the issuer takes those. */
export function configuredClient(settings: OAuthSettings, metadata: Metadata): Client | undefined {
  const id =
    settings.clientId || (metadata.client_id_metadata_document_supported && settings.clientMetadataUrl);
  if (!id) return undefined;
  if (settings.privateKey) return { id, authMethod: 'private_key_jwt' };
  if (!settings.clientSecret) return { id, authMethod: 'none' };
  return { id, authMethod: secretMethod(metadata, settings.clientMetadata?.token_endpoint_auth_method) };
}

export { credentials, CredentialsModule } from './credentials.module.js';
export { DcpSettings } from './dcp-settings.js';
export { CREDENTIAL_DEMAND } from './verifier/memberships.js';

export { credentials, CredentialsModule } from './credentials.module.js';
export { DcpSettings } from './dcp-settings.js';
export { MemberRecords } from './member-records.js';
export { MemberStanding } from './verifier/member-standing.js';
export { CREDENTIAL_DEMAND } from './verifier/memberships.js';

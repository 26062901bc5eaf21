import { Module } from '@nestjs/common';
import type { Feature } from '../platform/node.js';
import { DcpSettings } from './dcp-settings.js';
import { CredentialOffers } from './holder/credential-offers.js';
import { CredentialRequests } from './holder/credential-requests.js';
import { CredentialServiceController } from './holder/credential-service.controller.js';
import { HeldCredentials } from './holder/held-credentials.js';
import { IssuerClient } from './holder/issuer-client.js';
import { IssuerAuthenticator } from './holder/issuer.authenticator.js';
import { Presentations } from './holder/presentations.js';
import { VerifierAuthenticator } from './holder/verifier.authenticator.js';
import { WalletController } from './holder/wallet.controller.js';
import { CredentialOffer, CredentialRequest, HeldCredential } from './holder/wallet.table.js';
import { IssuedCredential } from './issuer/issued-credential.table.js';
import { IssuedCredentials } from './issuer/issued-credentials.js';
import { IssuerController } from './issuer/issuer.controller.js';
import { OwnStatusLists } from './issuer/own-status-lists.js';
import { MemberRecords } from './member-records.js';
import { Credentials1797000000013 } from './migrations/1797000000013-credentials.js';
import { ShownCredentials1797000000019 } from './migrations/1797000000019-shown-credentials.js';
import { OwnDid } from './own-did.js';
import { BoundedFetches } from './resolution/bounded-fetches.js';
import { DidAddresses } from './resolution/did-addresses.js';
import { DidResolver } from './resolution/did-resolver.js';
import { DidAuthenticator } from './verifier/did.authenticator.js';
import { OwnTokens } from './tokens/own-tokens.js';
import { UsedToken } from './tokens/used-token.table.js';
import { UsedTokens } from './tokens/used-tokens.js';
import { CredentialChecks } from './verifier/credential-checks.js';
import { MemberStanding } from './verifier/member-standing.js';
import { MemberAuthenticator } from './verifier/member.authenticator.js';
import { Memberships } from './verifier/memberships.js';
import { ShownCredentials } from './verifier/shown-credentials.table.js';
import { StatusLists } from './verifier/status-lists.js';
import { SubjectSchemas } from './verifier/subject-schemas.js';

@Module({
  controllers: [CredentialServiceController, WalletController, IssuerController],
  providers: [
    BoundedFetches,
    CredentialChecks,
    CredentialOffers,
    CredentialRequests,
    DcpSettings,
    DidAddresses,
    DidAuthenticator,
    DidResolver,
    HeldCredentials,
    IssuedCredentials,
    IssuerAuthenticator,
    IssuerClient,
    MemberAuthenticator,
    MemberRecords,
    Memberships,
    MemberStanding,
    OwnDid,
    OwnStatusLists,
    OwnTokens,
    Presentations,
    StatusLists,
    SubjectSchemas,
    UsedTokens,
    VerifierAuthenticator,
  ],
  exports: [DcpSettings, MemberRecords, MemberStanding],
})
export class CredentialsModule {}

export const credentials: Feature = {
  module: CredentialsModule,
  schema: {
    entities: [UsedToken, HeldCredential, CredentialRequest, CredentialOffer, IssuedCredential, ShownCredentials],
    migrations: [Credentials1797000000013, ShownCredentials1797000000019],
  },
};

import { Injectable } from '@nestjs/common';
import { DcpSettings } from '../dcp-settings.js';
import {
  checkDates,
  checkSubject,
  readCredential,
  trustedTypes,
  type VerifiableCredential,
} from '../domain/credential.js';
import { type Jwt, openJwt } from '../jwt.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { StatusLists } from './status-lists.js';
import { SubjectSchemas } from './subject-schemas.js';

/** Judges one credential. Nothing is fetched for it until its issuer is known to be trusted, or the operator has brought it. */
@Injectable()
export class CredentialChecks {
  constructor(
    private readonly settings: DcpSettings,
    private readonly resolver: DidResolver,
    private readonly lists: StatusLists,
    private readonly schemas: SubjectSchemas,
  ) {}

  /** Every check. The result has only those types that its issuer is trusted for. */
  async admit(text: string, holder: string): Promise<VerifiableCredential> {
    const { jwt, credential } = this.read(text, holder);
    const types = trustedTypes(credential, this.settings.issuers);
    await this.checkInForce(jwt, credential);
    await this.schemas.check(credential);
    return { ...credential, types };
  }

  read(text: string, holder: string): { jwt: Jwt; credential: VerifiableCredential } {
    const jwt = openJwt(text, 'credential');
    const credential = readCredential(jwt.claims);
    checkSubject(credential, holder);
    return { jwt, credential };
  }

  async checkInForce(jwt: Jwt, credential: VerifiableCredential): Promise<void> {
    checkDates(credential, Date.now());
    await this.resolver.checkSignature(jwt, 'credential', credential.issuer);
    await this.lists.check(credential);
  }
}

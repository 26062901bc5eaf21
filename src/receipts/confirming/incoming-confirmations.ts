import { Injectable } from '@nestjs/common';
import { decodeProtectedHeader, type JWSHeaderParameters } from 'jose';
import type { Schemas } from '#generated/index.js';
import { MemberRecords } from '../../credentials/index.js';
import { NotarisedDocuments } from '../../data-plane/index.js';
import { textOf } from '../../evidence/bytes.js';
import { checkAnswer, confirmationIn } from '../../evidence/confirmation.js';
import { publicKeyOf, signerAmong } from '../../evidence/jws.js';
import type { Caller } from '../../platform/auth/caller.js';
import { Issuers } from '../../platform/auth/issuers.js';
import type { Call } from '../../platform/contract/operation.js';
import { Database } from '../../platform/database/database.js';
import { found, invalid, messageOf } from '../../platform/refusal.js';
import { TransferPort } from '../../transfers/index.js';
import { BY_ADDRESS, Receipt } from '../tables/receipt.table.js';
import { OutcomeRecords } from './outcome-records.js';

type Signer = Required<Pick<Schemas['OutcomeRecord'], 'key' | 'keySource'>>;

/** Takes a consumer's answer to a receipt. */
@Injectable()
export class IncomingConfirmations {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly documents: NotarisedDocuments,
    private readonly records: OutcomeRecords,
    private readonly issuers: Issuers,
    private readonly members: MemberRecords,
  ) {}

  async receive({ caller, path, bytes }: Call<'confirmReceipt'>): Promise<Schemas['RecordedAnswer']> {
    const transferId = path.providerPid;
    await this.transfers.get({ id: transferId, role: 'provider', counterpartyId: caller.id });
    const jws = refusing(() => textOf(bytes).replace(/\s+/g, ''));
    const confirmation = refusing(() => confirmationIn(jws));
    const read = async (): Promise<Receipt> =>
      found(await this.database.find(Receipt, { transferId, docId: confirmation.receipt }, BY_ADDRESS), 'receipt');

    const row = await read();
    const signer = await this.signerOf(caller, jws);
    const receipt = await this.documents.readReceipt(row.docId);
    refusing(() => checkAnswer(confirmation, row.docId, receipt));
    if (!row.outcome) await this.records.record(row, { outcome: confirmation.outcome, confirmation: jws, ...signer });
    const { outcome, record } = await read();
    return { outcome: outcome!, record: record! };
  }

  async standing({ caller, path }: Call<'getConfirmation'>): Promise<Schemas['RecordedAnswer']> {
    const { providerPid: transferId, docId } = path;
    await this.transfers.get({ id: transferId, role: 'provider', counterpartyId: caller.id });
    const row = await this.database.find(Receipt, { transferId, docId }, BY_ADDRESS);
    return { outcome: found(row?.outcome, 'answer'), record: row!.record! };
  }

  private async signerOf(caller: Caller, jws: string): Promise<Signer> {
    const { key, keySource } = await this.keyFor(
      caller,
      refusing(() => decodeProtectedHeader(jws)),
    );
    if (await signerAmong(jws, [key])) return { key, keySource };
    throw invalid("the confirmation's signature does not fit its key");
  }

  private async keyFor({ id, credentials }: Caller, header: JWSHeaderParameters): Promise<Signer> {
    const issuer = await this.issuers.find(id);
    if (issuer?.partner) {
      const key = await issuer.key(header);
      if (!key) throw invalid("the confirmation is signed with a key that is not in the consumer's key set");
      return { key: publicKeyOf(key.export({ format: 'jwk' })), keySource: 'key-set' };
    }
    // A member whose wallet is elsewhere may sign with a key that its DID document does not have.
    const kid = typeof header.kid === 'string' ? header.kid : undefined;
    const published = credentials && (await this.members.keyOf(id, kid));
    if (published) return { key: publicKeyOf(published), keySource: 'did' };
    if (header.jwk) return { key: publicKeyOf(header.jwk), keySource: 'message' };
    throw invalid('the node knows no key of the consumer, so the header of the confirmation must have it as jwk');
  }
}

function refusing<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw invalid(`the confirmation is not valid: ${messageOf(error).slice(0, 300)}`);
  }
}

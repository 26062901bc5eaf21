import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { type Actor, audit } from '../../platform/audit/audit.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Call } from '../../platform/contract/operation.js';
import { mapPage } from '../../platform/contract/page.js';
import { atLeast } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso, parseInstant } from '../../platform/time/instant.js';
import { found, invalid, notFound } from '../../platform/refusal.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import { permissionAt } from '../domain/policy-evaluation.js';
import type { Terms } from '../domain/terms.js';
import { RemovedPartner } from '../partners/partner.table.js';
import { Agreement, type Negotiated } from './agreement.table.js';
import { type SourceRules, sourceRules } from './source-rules.js';

/** Is told in each transaction that moves an agreement's end. */
export const AGREEMENT_LISTENER = new ExtensionPoint<{
  endsAt(tx: Transaction, agreement: Agreement, validUntil: number | null, by: 'operator' | 'partner'): Promise<void>;
}>();

/** Lets the two parties to a negotiated agreement learn when it ends on the other side. */
export const AGREEMENT_ENDS = new ExtensionPoint<{ exchange(tx: Transaction, agreement: Agreement): Promise<void> }>();

const NOT_NEGOTIATED = { providerId: null, datasetId: null, negotiated: null, provider: null, credential: null };

@Injectable()
export class Agreements {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly extensions: Extensions,
    private readonly watch: ClockWatch,
    private readonly clock: Clock,
    private readonly settings: NodeSettings,
  ) {}

  async create(
    actor: Actor,
    { id, consumerId, formats, dataset, start, validUntil }: Schemas['NewAgreement'],
  ): Promise<Schemas['Agreement']> {
    const terms: Terms = {
      formats,
      dataset:
        dataset && this.sources.withKeptSecrets(await this.sources.accept(dataset, 'dataset'), undefined, 'dataset'),
      start: start ?? (dataset ? 'auto' : 'manual'),
    };
    const agreement = {
      id,
      consumerId,
      terms: this.secrets.seal(terms),
      validUntil: parseEnd(validUntil),
      partnerRemoved: false,
      ...NOT_NEGOTIATED,
    };
    await this.database.write(async (tx) => {
      await tx.create(Agreement, agreement, 'agreement');
      await this.adoptSource(tx, agreement);
      await this.audit(tx, actor, undefined, agreement);
    });
    return this.view(agreement);
  }

  async get(id: string): Promise<Schemas['Agreement']> {
    return this.view(found(await this.database.find(Agreement, { id }), 'agreement'));
  }

  async list({ cursor, limit, ...filter }: Call<'listAgreements'>['query']): Promise<Schemas['AgreementPage']> {
    return mapPage(await this.database.page(Agreement, 'id', { cursor, limit }, filter), (agreement) =>
      this.view(agreement),
    );
  }

  async change(
    actor: Actor,
    id: string,
    { validUntil, keepCredentials = true, ...terms }: Schemas['AgreementChange'],
  ): Promise<Schemas['Agreement']> {
    if (terms.dataset) terms.dataset = await this.sources.accept(terms.dataset, 'dataset');
    return this.database.write(async (tx) => {
      const agreement = found(await tx.lock(Agreement, { id }), 'agreement');
      if (agreement.negotiated) checkOnlyShortened(agreement, terms, validUntil);
      const [before, stored] = [{ ...agreement }, this.secrets.unseal(agreement.terms)];
      const dataset = terms.dataset
        ? this.sources.withKeptSecrets(terms.dataset, keepCredentials ? stored.dataset : undefined, 'dataset')
        : stored.dataset;
      agreement.terms = this.secrets.seal({ ...stored, ...terms, dataset });
      if (validUntil !== undefined) {
        await this.endTransfersAt(tx, agreement, (agreement.validUntil = parseEnd(validUntil)), 'operator');
        await this.extensions.one(AGREEMENT_ENDS)?.exchange(tx, agreement);
      }
      await tx.update(Agreement, { id }, agreement);
      await this.adoptSource(tx, agreement);
      await this.audit(tx, actor, before, agreement);
      return this.view(agreement);
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.write(async (tx) => {
      const agreement = found(await tx.lock(Agreement, { id }), 'agreement');
      await tx.delete(Agreement, { id });
      const now = this.watch.trusted();
      await this.endTransfersAt(tx, agreement, now, 'operator');
      const validUntil = Math.min(agreement.validUntil ?? now, now);
      await this.extensions.one(AGREEMENT_ENDS)?.exchange(tx, { ...agreement, validUntil });
      await this.audit(tx, actor, agreement);
    });
  }

  /** Takes on the other party's end, if that is the earlier one. `agreement` must be locked. */
  async shorten(tx: Transaction, agreement: Agreement, validUntil: number): Promise<void> {
    if (validUntil >= (agreement.validUntil ?? Infinity)) return;
    await this.endTransfersAt(tx, agreement, (agreement.validUntil = validUntil), 'partner');
    await tx.update(Agreement, { id: agreement.id }, { validUntil });
  }

  /** The provider has refused a transfer, so the agreement may have ended there without this side knowing. */
  async doubt(tx: Transaction, id: string, providerId: string): Promise<void> {
    const agreement = await tx.find(Agreement, { id, providerId });
    if (agreement) await this.extensions.one(AGREEMENT_ENDS)?.exchange(tx, agreement);
  }

  /** Stores what a negotiation has finalised. */
  async conclude(
    tx: Transaction,
    concluded: Omit<Agreement, 'partnerRemoved' | 'credential'>,
    credential: string | null = null,
  ): Promise<void> {
    // A finalisation that was on the wire outlives the partner's removal.
    const removed = await tx.find(RemovedPartner, {
      id: [concluded.consumerId, concluded.providerId!],
      removedAt: atLeast(concluded.negotiated!.agreedAt),
    });
    const agreement = { ...concluded, credential, partnerRemoved: removed !== undefined };
    const stored = await tx.lock(Agreement, { id: agreement.id });
    await this.adoptSource(tx, agreement);
    if (!stored) return tx.insert(Agreement, [agreement]);
    if (stored.negotiated?.docId !== agreement.negotiated!.docId) {
      throw invalid("the agreement's id is taken by another");
    }
    // The node has negotiated with itself, and one row serves both roles.
    await tx.update(
      Agreement,
      { id: agreement.id },
      { ...(agreement.provider ? stored : agreement), provider: agreement.provider ?? stored.provider },
    );
  }

  /** The agreement that a consumer requests a transfer under, locked. */
  async lockForProvider(tx: Transaction, id: string): Promise<Agreement | undefined> {
    const agreement = await tx.lock(Agreement, { id });
    if (agreement?.partnerRemoved) throw notFound("the agreement's consumer has been removed as a partner");
    return (agreement?.providerId ?? this.settings.id) === this.settings.id || !agreement?.provider
      ? agreement
      : undefined;
  }

  private async endTransfersAt(
    tx: Transaction,
    agreement: Agreement,
    validUntil: number | null,
    by: 'operator' | 'partner',
  ): Promise<void> {
    for (const listener of this.extensions.all(AGREEMENT_LISTENER)) {
      await listener.endsAt(tx, agreement, validUntil, by);
    }
  }

  private async adoptSource(tx: Transaction, { id, terms }: Agreement): Promise<void> {
    const { dataset, formats } = this.secrets.unseal(terms);
    if (dataset) await this.sources.adopt(tx, { kind: 'agreement', id }, dataset, formats);
  }

  private audit(tx: Transaction, actor: Actor, ...rows: [Agreement | undefined, Agreement?]): Promise<void> {
    const [before, after] = rows.map(
      (row) => row && { ...this.view(row), dataset: this.secrets.unseal(row.terms).dataset },
    );
    return audit(tx, actor, `agreements/${(before ?? after)!.id}`, {
      before,
      after,
      shown: (body) => ({ ...body, dataset: body.dataset && this.sources.withoutSecrets(body.dataset) }),
    });
  }

  private get sources(): SourceRules {
    return sourceRules(this.extensions);
  }

  private view({
    id,
    consumerId,
    terms,
    validUntil,
    providerId,
    datasetId,
    negotiated,
    partnerRemoved,
  }: Agreement): Schemas['Agreement'] {
    const { formats, start, dataset } = this.secrets.unseal(terms);
    return {
      id,
      consumerId,
      formats,
      start,
      dataset: dataset && this.sources.withoutSecrets(dataset),
      validUntil: validUntil === null ? undefined : iso(validUntil),
      ...(negotiated && {
        providerId: providerId!,
        datasetId: datasetId!,
        ...this.negotiatedView(negotiated, validUntil),
      }),
      ...(partnerRemoved && { partnerRemoved, inForce: false }),
    };
  }

  private negotiatedView(negotiated: Negotiated, validUntil: number | null): Partial<Schemas['Agreement']> {
    const [{ negotiationId, datasetTitle, docId, policy }, now] = [negotiated, this.clock.now()];
    const { verdict, unevaluated } = permissionAt(negotiated, now);
    return {
      datasetTitle,
      negotiationId,
      docId,
      policy,
      terms: termsInWords(policy),
      inForce: verdict !== 'no' && now < (validUntil ?? Infinity),
      unevaluated,
    };
  }
}

function checkOnlyShortened(agreement: Agreement, terms: object, validUntil: string | null | undefined): void {
  const [field] = Object.keys(terms);
  if (field) throw invalid(`${field} cannot be changed, since the agreement was negotiated`);
  if (validUntil !== undefined && (parseEnd(validUntil) ?? Infinity) > (agreement.validUntil ?? Infinity)) {
    throw invalid(`validUntil cannot be after ${iso(agreement.validUntil!)}, since the agreement was negotiated`);
  }
}

function parseEnd(text: string | null | undefined): number | null {
  return typeof text === 'string' ? Math.floor(parseInstant('validUntil', text)) : null;
}

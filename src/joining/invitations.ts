import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedId } from 'uuid';
import { type Publication, PublishedDataset, PublishedDatasets } from '../catalog/index.js';
import { Partner, PartnerKey } from '../dataspace/partners/partner.table.js';
import { type Actor, audit, type Author } from '../platform/audit/audit.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Schemas } from '../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../platform/contract/page.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { IdentityKey } from '../platform/keys/identity-key.js';
import { TROUBLE_SOURCE, type TroubleSource } from '../platform/observability/troubles.js';
import { found, invalid, quote, Refusal } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';
import { iso } from '../platform/time/instant.js';
import { digestOf, isSafeForSecrets, pinOf, writeCode } from './code.js';
import { type Claim, Invitation } from './invitation.table.js';
import { idTaken, JoinedPartners } from './joined-partners.js';
import { OwnCard } from './own-card.js';

const WEEK_SECONDS = 604_800;
const MOST_CONSUMERS = 1000;

/** What the operator does with invitations. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class Invitations implements TroubleSource {
  constructor(
    private readonly database: Database,
    private readonly settings: NodeSettings,
    private readonly own: OwnCard,
    private readonly identity: IdentityKey,
    private readonly partners: JoinedPartners,
    private readonly datasets: PublishedDatasets,
    private readonly clock: Clock,
  ) {}

  async create(
    actor: Actor,
    { partnerId, datasets = [], ttlSeconds = WEEK_SECONDS }: Schemas['NewInvitation'] = {},
  ): Promise<Schemas['IssuedInvitation']> {
    const { id, inbound, publicUrl: url } = this.settings;
    if (!inbound) throw new Refusal(409, 'this node cannot be called (WAYBILL_INBOUND is off), so it cannot invite');
    if (!isSafeForSecrets(url)) throw new Refusal(409, 'WAYBILL_PUBLIC_URL must be https, since a join sends a secret');
    if (partnerId !== undefined) {
      if (/\p{C}/u.test(partnerId)) throw invalid('partnerId has a hidden character');
      this.partners.checkNotOwn(partnerId);
    }

    const [secret, now, { authority }] = [randomBytes(16).toString('hex'), this.clock.now(), this.own];
    const invitation: Invitation = {
      id: timeOrderedId(),
      digest: digestOf(secret),
      state: 'open',
      partnerId: partnerId ?? null,
      datasets: await Promise.all([...new Set(datasets)].map((name) => this.publicationOf(name))),
      claim: null,
      createdAt: now,
      expiresAt: now + ttlSeconds * 1000,
    };
    await this.database.write(async (tx) => {
      await tx.insert(Invitation, [invitation]);
      await audit(tx, actor, `invitations/${invitation.id}`, { after: this.view(invitation) });
    });
    const code = writeCode({ url, id, pin: authority && pinOf(authority), secret, partnerId });
    return { ...this.view(invitation), code };
  }

  async get(id: string): Promise<Schemas['Invitation']> {
    return this.view(found(await this.database.find(Invitation, { id }), 'invitation'));
  }

  async list(query: PageQuery): Promise<Schemas['InvitationPage']> {
    return mapPage(await this.database.page(Invitation, 'id', query), (invitation) => this.view(invitation));
  }

  withdraw(actor: Actor, id: string): Promise<void> {
    return this.database.write(async (tx) => {
      const invitation = found(await tx.lock(Invitation, { id }), 'invitation');
      const { state, claim } = invitation;
      if (state === 'used') {
        throw new Refusal(409, `the code has been used by ${claim!.card.id}. To end that, remove the partner`);
      }
      await this.change(tx, actor, invitation, { state: 'withdrawn' });
    });
  }

  approve(actor: Actor, id: string): Promise<Schemas['Invitation']> {
    return this.database.write(async (tx) => {
      const invitation = found(await tx.lock(Invitation, { id }), 'invitation');
      if (invitation.state === 'used') return this.view(invitation);
      if (invitation.state !== 'waiting') {
        throw new Refusal(409, `nobody waits for approval, since the invitation is ${this.view(invitation).state}`);
      }
      const rival = await this.partners.rivalOf(tx, invitation.claim!.card);
      if (rival) throw idTaken(`another partner has the id ${quote(rival.id)} by now`);
      return this.view(await this.admit(tx, invitation, invitation.claim!, actor));
    });
  }

  /** Makes the joiner a partner. What the invitation offers is given once, so that a repeat undoes no later change. */
  async admit(tx: Transaction, invitation: Invitation, claim: Claim, approver?: Actor): Promise<Invitation> {
    const { card, reached } = claim;
    const place = card.url
      ? ({ address: card.url, addressTrust: reached ? 'reached' : 'claimed' } as const)
      : undefined;
    // A party that was removed gets what this code is for, and not what it had, unless the invitation names it.
    const afresh =
      invitation.partnerId !== card.id &&
      !(await tx.find(Partner, { id: card.id })) &&
      (await tx.find(PartnerKey, { partnerId: card.id })) !== undefined;
    if (afresh) await this.datasets.offerNoLonger(tx, card.id);
    await this.partners.store(tx, card, place, { afresh });
    if (invitation.state === 'used') return invitation;
    for (const dataset of invitation.datasets) await this.datasets.offerTo(tx, dataset, card.id);
    const joiner = { id: card.id, operation: 'redeemInvitation', at: this.clock.now() };
    return this.change(tx, approver ?? joiner, invitation, { state: 'used', claim });
  }

  async troubles(): Promise<Schemas['Trouble'][]> {
    return (await this.database.findAll(Invitation, { state: 'waiting' }, { limit: 20 })).map(({ id, claim }) => ({
      kind: 'invitation',
      lane: id,
      peer: claim!.card.id,
      failed: false,
      attempts: 0,
      since: iso(claim!.card.at),
      lastError: `a joiner waits for its id to be approved: waybill invitations approve ${id}`,
    }));
  }

  private async change(
    tx: Transaction,
    actor: Author,
    before: Invitation,
    changes: Partial<Invitation>,
  ): Promise<Invitation> {
    const after = { ...before, ...changes };
    await tx.update(Invitation, { id: before.id }, changes);
    await audit(tx, actor, `invitations/${before.id}`, { before: this.view(before), after: this.view(after) });
    return after;
  }

  private async publicationOf(id: string): Promise<Publication> {
    const dataset = await this.database.find(PublishedDataset, { id });
    if (!dataset) throw invalid(`datasets names ${quote(id)}, which is not published`);
    const lists = dataset.offers.map(({ consumers }) => consumers);
    const hasRoom = (lists.find((list) => Array.isArray(list))?.length ?? Infinity) < MOST_CONSUMERS;
    if (lists.includes('partners') || hasRoom) return { id, publication: dataset.publication };
    throw invalid(`datasets names ${quote(id)}, which has no offer that another partner could be added to`);
  }

  private view({ id, state, partnerId, datasets, claim, createdAt, expiresAt }: Invitation): Schemas['Invitation'] {
    return {
      id,
      state: state === 'open' && expiresAt <= this.clock.now() ? 'expired' : state,
      partnerId: partnerId ?? undefined,
      datasets: datasets.map((dataset) => dataset.id),
      createdAt: iso(createdAt),
      expiresAt: iso(expiresAt),
      usedBy: claim?.card.id,
      fingerprint: claim ? this.identity.fingerprintWith(claim.card.identityKey) : undefined,
    };
  }
}

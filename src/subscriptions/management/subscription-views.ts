import { Injectable } from '@nestjs/common';
import { Delivery, Places } from '../../data-plane/index.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Metrics, type Sample } from '../../platform/observability/metrics.js';
import { TROUBLE_SOURCE } from '../../platform/observability/troubles.js';
import { redactUrl } from '../../platform/outbound/urls.js';
import { iso } from '../../platform/time/instant.js';
import { TransferPort } from '../../transfers/index.js';
import type { Finding } from '../domain/status.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import { Subscription } from '../subscription.table.js';

const STATES: Schemas['SubscriptionState'][] = ['waiting', 'catching-up', 'current', 'stopped'];
/** Beyond two checks: for a provider that is slow to answer, and for a lease that must run out. */
const GRACE_MS = 15_000;

/** How subscriptions look in the API, the troubles and the metrics. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class SubscriptionViews {
  private readonly startedAt = Date.now();

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly places: Places,
    private readonly secrets: Secrets,
    private readonly settings: SubscriptionSettings,
    private readonly negotiated: NegotiatedAgreements,
    metrics: Metrics,
  ) {
    metrics.gauge('waybill_subscriptions', 'Subscriptions in each state.', ['state'], async () => {
      const claims = await Promise.all((await database.findAll(Subscription, {})).map((row) => this.claimOf(row)));
      return STATES.map((state): Sample => [{ state }, claims.filter((claim) => claim.state === state).length]);
    });
    metrics.gauge(
      'waybill_subscription_troubles',
      'The troubles that a subscription has now.',
      ['subscription'],
      async () =>
        (await this.statuses()).map(({ id, status }): Sample => [{ subscription: id }, status.troubles.length]),
    );
  }

  async troubles(): Promise<Schemas['Trouble'][]> {
    return (await this.statuses()).flatMap(({ id: lane, providerId: peer, status }) =>
      status.troubles.map(({ reason: lastError, since }, index) => {
        const failed = status.state === 'stopped' && index === 0;
        return { kind: 'subscription', lane, peer, failed, attempts: 0, since, lastError };
      }),
    );
  }

  async of(row: Subscription): Promise<Schemas['Subscription']> {
    const { id, providerId, datasetId, policy, negotiationId, agreementId, transferId, landed, progress, status } = row;
    const { connectorAddress, into, ...order } = this.secrets.unseal(row.ordered);
    const { state, code, reason } = await this.claimOf(row);
    return {
      id,
      state,
      code: code ?? status.troubles[0]?.code,
      reason: reason ?? (status.troubles.map((trouble) => trouble.reason).join('; ') || undefined),
      providerId,
      connectorAddress: connectorAddress && redactUrl(connectorAddress),
      datasetId,
      datasetTitle: await this.negotiated.titleOf(providerId, datasetId),
      into: into.kind === 'measurements' ? into : this.places.hide(into),
      ...order,
      policy: policy ?? undefined,
      terms: policy ? termsInWords(policy) : undefined,
      offered: status.offered,
      negotiationId,
      agreementId,
      transferId,
      landed,
      lastDeliveryAt: row.lastDeliveryAt === null ? null : iso(row.lastDeliveryAt),
      checkedAt: row.checkedAt === 0 ? null : iso(row.checkedAt),
      createdAt: iso(row.createdAt),
      troubles: status.troubles,
      unlanded: progress.unlanded?.files ?? [],
      unlandedCount: progress.unlanded?.count ?? 0,
      losses: progress.losses ?? [],
    };
  }

  private statuses(): Promise<Pick<Subscription, 'id' | 'providerId' | 'status'>[]> {
    return this.database.findAll(Subscription, {}, { orderBy: 'id', only: ['id', 'providerId', 'status'] });
  }

  /** A stored `current` holds only while it is renewed, and while nothing that this node knows says otherwise. */
  private async claimOf({ status, checkedAt, transferId }: Subscription): Promise<Finding> {
    if (status.state === 'stopped') return status;
    if (transferId !== null && (await this.isArriving(transferId))) return { state: 'catching-up' };
    if (status.state !== 'current') return status;
    if (checkedAt < this.startedAt || Math.abs(Date.now() - checkedAt) > 2 * this.settings.checkMs + GRACE_MS) {
      const when = checkedAt < this.startedAt ? 'this node started' : iso(checkedAt);
      return { state: 'waiting', code: 'checking', reason: `the provider has not been heard from since ${when}` };
    }
    const transfer = transferId === null ? undefined : await this.transfers.get({ id: transferId });
    return transfer?.flowing ? status : { state: 'waiting', code: 'starting', reason: 'the transfer has stopped' };
  }

  private async isArriving(transferId: string): Promise<boolean> {
    const newest = { orderBy: 'serial', descending: true, index: 'delivery_by_transferId' } as const;
    return ((await this.database.find(Delivery, { transferId }, newest))?.leaseUntil ?? 0) > Date.now();
  }
}

import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type Card, Cards, openCard } from '../dataspace/partners/cards.js';
import { Partner } from '../dataspace/partners/partner.table.js';
import { networkOf } from '../platform/auth/failed-attempts.js';
import type { Schemas } from '../platform/contract/documents.js';
import { Database } from '../platform/database/database.js';
import type { Rows } from '../platform/database/rows.js';
import { isIdOfAKey } from '../platform/keys/identity-key.js';
import { RateLimit } from '../platform/limits/rate-limit.js';
import { invalid, quote, Refusal, throttled } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';
import { iso } from '../platform/time/instant.js';
import { digestOf, proofOf } from './code.js';
import { Invitation } from './invitation.table.js';
import { Invitations } from './invitations.js';
import { idTaken, JoinedPartners, provesItsId } from './joined-partners.js';
import { OwnCard } from './own-card.js';

const TRIES = { atOnce: 10, thenEverySeconds: 2 };
const REACH_MS = 3000;

const spent = (code: string, why: string): Refusal => new Refusal(409, why, { code });

/** The inviter's side of a join. */
@Injectable()
export class Redemptions {
  private readonly tries = new LRUCache<string, RateLimit>({
    max: 10_000,
    memoMethod: () => new RateLimit(1 / TRIES.thenEverySeconds, TRIES.atOnce),
  });

  constructor(
    private readonly database: Database,
    private readonly invitations: Invitations,
    private readonly partners: JoinedPartners,
    private readonly cards: Cards,
    private readonly own: OwnCard,
    private readonly clock: Clock,
  ) {}

  async redeem(address: string, { secret, card: signed }: Schemas['Redemption']): Promise<Schemas['Welcome']> {
    const { id, card } = await this.invitationFor(networkOf(address), secret, signed);
    if (card.proof !== proofOf(secret)) throw invalid('the card was not signed for this code');
    // The joiner's address is called only for a code that is good.
    await this.judge(this.database, (await this.database.find(Invitation, { id }))!, card);
    const claim = { card: { ...card, at: this.clock.now(), proof: undefined }, reached: await this.reaches(card) };

    const { state, datasets } = await this.database.write(async (tx) => {
      // Two codes must not give one id to two parties.
      await tx.increment('joins', 0);
      const invitation = (await tx.lock(Invitation, { id }))!;
      if (await this.judge(tx, invitation, card)) return this.invitations.admit(tx, invitation, claim);
      await tx.update(Invitation, { id }, { state: 'waiting', claim });
      return invitation;
    });
    return {
      state: state === 'used' ? 'joined' : 'waiting',
      card: (await this.own.signed()).card,
      datasets: datasets.map((dataset) => dataset.id),
      callable: claim.reached,
    };
  }

  /** Past its tries, an address learns nothing of any secret. Only a party that repeats its own join gets through. */
  private async invitationFor(network: string, secret: string, signed: string): Promise<{ id: string; card: Card }> {
    const invitation = await this.database.find(Invitation, { digest: digestOf(secret) });
    const card = await openCard(signed).catch((error: Refusal) => error);
    const repeats = !(card instanceof Refusal) && invitation?.claim?.card.identityKey === card.identityKey;
    const allowance = this.tries.memo(network);
    if (!repeats && !allowance.hasRoom(performance.now())) {
      throw throttled('too many unknown codes came from this address; try again shortly', TRIES.thenEverySeconds);
    }
    if (!invitation) {
      allowance.take(performance.now());
      throw new Refusal(404, 'the node does not know this code. Ask for a new one', { code: 'code-unknown' });
    }
    if (card instanceof Refusal) throw card;
    return { id: invitation.id, card };
  }

  /** Resolves to whether the joiner is a partner without the operator's approval. */
  private async judge(rows: Rows, { state, claim, partnerId, expiresAt }: Invitation, card: Card): Promise<boolean> {
    if (state === 'withdrawn') throw spent('code-withdrawn', 'the code has been withdrawn');
    if (claim && claim.card.identityKey !== card.identityKey) {
      throw spent('code-used', 'the code has been used by another party. Ask for a new one');
    }
    if (state === 'used') {
      if (claim!.card.id !== card.id) throw spent('code-used', `the code has been used with the id ${claim!.card.id}`);
      if ((await rows.find(Partner, { id: card.id }))?.joined?.identityKey === card.identityKey) return true;
      throw spent(
        'code-used',
        'the code has been used, and that partner has since been removed or replaced. Ask for a new one',
      );
    }
    if (state === 'open' && expiresAt <= this.clock.now()) {
      throw spent('code-expired', `the code expired at ${iso(expiresAt)}. Ask for a new one`);
    }

    this.partners.checkNotOwn(card.id);
    if (card.id === partnerId) return true;
    if ((await this.partners.rivalOf(rows, card)) || (isIdOfAKey(card.id) && !provesItsId(card))) {
      throw idTaken(`the id ${quote(card.id)} is another party's, and the invitation does not name it`);
    }
    const isPartner = (await rows.find(Partner, { id: card.id })) !== undefined;
    return partnerId === null && (isPartner || provesItsId(card));
  }

  private async reaches({ id, url, authority, identityKey }: Card): Promise<boolean> {
    if (!url) return false;
    const known = await this.database.find(Partner, { id, address: url, addressTrust: 'accepted' });
    const request = { trust: known ? 'operator' : 'caller', authority, signal: AbortSignal.timeout(REACH_MS) } as const;
    return (await this.cards.at(url, request).catch(() => undefined))?.identityKey === identityKey;
  }
}

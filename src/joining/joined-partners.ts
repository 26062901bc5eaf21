import { Injectable } from '@nestjs/common';
import type { Card } from '../dataspace/partners/cards.js';
import { keepKeys } from '../dataspace/partners/kept-keys.js';
import { addressesAfter } from '../dataspace/partners/moved-partners.js';
import { PartnerRemoval } from '../dataspace/partners/partner-removal.js';
import { Partner } from '../dataspace/partners/partner.table.js';
import { sameId } from '../evidence/party-id.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Rows } from '../platform/database/rows.js';
import type { Transaction } from '../platform/database/transaction.js';
import { idOfKey } from '../platform/keys/identity-key.js';
import { Secrets } from '../platform/keys/secrets.js';
import { quote, Refusal } from '../platform/refusal.js';

type Place = Pick<Partner, 'address' | 'addressTrust'>;

export const idTaken = (why: string): Refusal => new Refusal(409, why, { code: 'id-taken' });

export const provesItsId = ({ id, identityKey }: Card): boolean => id === idOfKey(identityKey);

/** Stores the other node of a join, on either side. */
@Injectable()
export class JoinedPartners {
  constructor(
    private readonly settings: NodeSettings,
    private readonly secrets: Secrets,
    private readonly removal: PartnerRemoval,
  ) {}

  checkNotOwn(id: string): void {
    if (!sameId(id, this.settings.id)) return;
    throw idTaken(`both nodes have the id ${quote(id)}. A code is for another node, with an id from \`waybill init\``);
  }

  /** The partner that has the card's id, however it is spelt, unless that is the card's own node. */
  async rivalOf(rows: Rows, card: Card): Promise<Partner | undefined> {
    const ids = (await rows.findAll(Partner, {}, { only: ['id'] })).map(({ id }) => id);
    const namesakes = await rows.findAll(Partner, { id: ids.filter((id) => sameId(id, card.id)) });
    return namesakes.find(({ id, joined }) =>
      joined ? joined.identityKey !== card.identityKey : !(id === card.id && provesItsId(card)),
    );
  }

  /** It replaces the keys of an earlier partner with this id. A card without an address leaves the last one as it is. */
  async store(
    tx: Transaction,
    card: Card,
    place: Place | undefined,
    { holds, afresh }: { holds?: boolean; afresh?: boolean },
  ): Promise<void> {
    const { id, identityKey } = card;
    const earlier = await tx.lock(Partner, { id });
    const same = earlier?.joined?.identityKey === identityKey ? earlier : undefined;
    const staysAccepted = earlier?.addressTrust === 'accepted' && (place ? earlier.address === place.address : same);
    const { address = null, addressTrust = null } = (staysAccepted ? earlier : (place ?? same)) ?? {};
    const partner: Partner = {
      id,
      jwksUri: same?.jwksUri ?? null,
      authentication: same?.authentication ?? this.secrets.seal({ kind: 'jwt' }),
      address,
      addressTrust,
      ca: earlier?.ca ?? null,
      joined: {
        identityKey,
        kids: card.keys.map(({ kid }) => kid),
        authority: card.url ? card.authority : same?.joined!.authority,
        at: Math.min(card.at, Date.now()),
        holds: holds ?? same?.joined!.holds,
        addresses: addressesAfter(same, address),
      },
    };
    await (earlier ? tx.update(Partner, { id }, partner) : tx.insert(Partner, [partner]));
    if (!earlier) await this.removal.undo(tx, id, { afresh });
    await keepKeys(tx, id, [...card.keys, card.notaryKey]);
  }
}

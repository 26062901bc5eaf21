import { createPublicKey, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { JWSHeaderParameters } from 'jose';
import { LRUCache } from 'lru-cache';
import { Database } from '../../platform/database/database.js';
import { IdentityKey, openStatement } from '../../platform/keys/identity-key.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { Cards, type NamedKey, namedKey } from './cards.js';
import { keepKeys, unkept } from './kept-keys.js';
import { type Joined, knownAddressOf, Partner, PartnerKey } from './partner.table.js';

/** As many as a card lists. */
export const LISTED_KEYS = 20;
/** How long a revoked key can still be honoured, if its node can be called and has not called since. */
const CARD_AGE_MS = 60_000;
const CARD_MS = 2000;
/** A word dated further ahead could be replayed over later ones. */
const AHEAD_MS = 3_600_000;

type Word = Pick<Joined, 'identityKey' | 'kids' | 'at' | 'authority'>;

/**
 * The keys of partners that joined by a code. Each of their tokens carries a list of their keys, signed with their identity
 * key. So a rotation or a revocation arrives with the next call, also from a node that cannot be called.
 */
@Injectable()
export class JoinedKeys {
  private readonly byKid = new LRUCache<string, KeyObject>({ max: 2000 });
  private readonly seenLists = new LRUCache<string, true>({ max: 2000 });
  private readonly readings = new LRUCache<string, { at: number; done: Promise<void> }>({ max: 2000 });

  constructor(
    private readonly database: Database,
    private readonly cards: Cards,
    private readonly identity: IdentityKey,
    private readonly own: SigningKeys,
  ) {}

  /** What this node's tokens to such a partner have in their header. */
  async header(): Promise<object> {
    const keys = this.own.publicKeys().slice(0, LISTED_KEYS);
    const list = await this.identity.sign('waybill-keys', { kids: keys.map(({ kid }) => kid), at: Date.now() });
    return { jwk: keys[0], keyList: list };
  }

  async find(partner: Partner, { kid = '', jwk, keyList }: JWSHeaderParameters): Promise<KeyObject | undefined> {
    const { id } = partner;
    await this.readCard(partner, CARD_AGE_MS);
    if (typeof keyList === 'string') await this.readList(id, keyList);
    if (!(await this.database.find(Partner, { id }))?.joined?.kids.includes(kid)) return undefined;

    const name = `${id} ${kid}`;
    if (this.byKid.has(name)) return this.byKid.get(name);
    const kept = (await this.database.find(PartnerKey, { partnerId: id, digest: kid }))?.content;
    const key = await namedKey(typeof kept === 'object' ? kept : { ...jwk }).catch(() => undefined);
    if (key?.kid !== kid) return undefined;
    if (!kept) await this.database.write(async (tx) => (await tx.lock(Partner, { id })) && keepKeys(tx, id, [key]));
    this.byKid.set(name, createPublicKey({ key: { ...key }, format: 'jwk' }));
    return this.byKid.get(name);
  }

  /** Takes on what its card says now. The card is signed, so it also brings a new TLS authority. */
  readCard(partner: Partner, unlessWithinMs: number): Promise<void> {
    const address = knownAddressOf(partner);
    if (!address || !partner.joined) return Promise.resolve();
    const last = this.readings.get(partner.id);
    if (last && performance.now() - last.at < unlessWithinMs) return last.done;
    const trust = partner.addressTrust === 'accepted' ? 'operator' : 'caller';
    const done = this.cards
      .at(address, { trust, anyCertificate: true, signal: AbortSignal.timeout(CARD_MS) })
      .then(async (card) => {
        if (!card) return;
        const word = { ...card, kids: card.keys.map(({ kid }) => kid) };
        await this.takeOn(partner.id, word, [...card.keys, card.notaryKey]);
      })
      // What is stored still serves.
      .catch(() => undefined);
    this.readings.set(partner.id, { at: performance.now(), done });
    return done;
  }

  private async readList(id: string, jws: string): Promise<void> {
    if (this.seenLists.has(`${id} ${jws}`)) return;
    const list = await openStatement(jws, 'waybill-keys').catch(() => undefined);
    const { kids, at } = { ...(list?.says as Record<string, unknown>) };
    if (!list || !Array.isArray(kids) || typeof at !== 'number') return;
    await this.takeOn(id, { identityKey: list.signer, kids: kids.slice(0, LISTED_KEYS).map(String), at }, []);
    this.seenLists.set(`${id} ${jws}`, true);
  }

  private async takeOn(id: string, word: Word, keys: (NamedKey | string)[]): Promise<void> {
    const known = (await this.database.find(Partner, { id }))?.joined;
    const next = known && after(known, word);
    if (!next || (isSame(known, next) && (await unkept(this.database, id, keys)).length === 0)) return;
    await this.database.write(async (tx) => {
      const locked = (await tx.lock(Partner, { id }))?.joined;
      const joined = locked && after(locked, word);
      if (!joined) return;
      await tx.update(Partner, { id }, { joined });
      await keepKeys(tx, id, keys);
    });
  }
}

/** Whether a card or a list of keys is the partner's own, and newer than what is known of it. */
export function supersedes({ identityKey, at }: Pick<Word, 'identityKey' | 'at'>, known: Joined): boolean {
  const latest = Date.now() + AHEAD_MS;
  return identityKey === known.identityKey && at <= latest && (at > known.at || known.at > latest);
}

/** Undefined unless the word supersedes what is known. A list of keys says nothing of the authority. */
function after(known: Joined, word: Word): Joined | undefined {
  if (!supersedes(word, known)) return undefined;
  return { ...known, kids: word.kids, at: word.at, ...('authority' in word && { authority: word.authority }) };
}

const isSame = (one: Joined, other: Joined): boolean =>
  one.kids.join() === other.kids.join() && one.authority === other.authority;

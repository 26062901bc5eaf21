import { Injectable } from '@nestjs/common';
import { connectorOf } from '../dataspace/partners/address-owners.js';
import { type Card, Cards, openCard } from '../dataspace/partners/cards.js';
import { supersedes } from '../dataspace/partners/joined-keys.js';
import { authorityOf, Partner } from '../dataspace/partners/partner.table.js';
import { type Actor, audit } from '../platform/audit/audit.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Schemas } from '../platform/contract/documents.js';
import { checkNamed } from '../platform/contract/schemas.js';
import { Database } from '../platform/database/database.js';
import { IdentityKey, isIdOfAKey } from '../platform/keys/identity-key.js';
import { describeErrorReply } from '../platform/outbound/error-replies.js';
import { jsonOf, Outbound, type OutboundRequest, Unreachable } from '../platform/outbound/outbound.js';
import { below } from '../platform/outbound/urls.js';
import { messageOf, quote, Refusal } from '../platform/refusal.js';
import { type Code, isSafeForSecrets, pinOf, proofOf, readCode } from './code.js';
import { idTaken, JoinedPartners, provesItsId } from './joined-partners.js';
import { OwnCard } from './own-card.js';

const REFUSALS = /^(code-(unknown|used|withdrawn|expired)|id-taken)$/;

const checkWelcome = checkNamed('joining', 'Welcome');

const failure = (code: string, why: string): Refusal => new Refusal(502, why, { code });

function wrongCertificate({ url, pin }: Code, why: string): Refusal {
  const wanted = pin ? 'the certificate that the code names' : 'a certificate that this node trusts';
  return failure(
    'wrong-certificate',
    `the server at ${url} does not have ${wanted} (${why}), so the secret was not sent. A proxy may be opening the connection`,
  );
}

/** The joiner's side of a join. */
@Injectable()
export class Joins {
  constructor(
    private readonly database: Database,
    private readonly outbound: Outbound,
    private readonly cards: Cards,
    private readonly own: OwnCard,
    private readonly partners: JoinedPartners,
    private readonly identity: IdentityKey,
    private readonly settings: NodeSettings,
  ) {}

  async join(actor: Actor, text: string): Promise<Schemas['Join']> {
    const code = readCode(text);
    if (!isSafeForSecrets(code.url)) throw wrongCertificate(code, 'its address is not https');
    this.partners.checkNotOwn(code.id);
    const { card: shown, authority } = await this.cardOf(code);
    // Before the code is spent.
    await this.checkClaim(code, shown);

    const { state, datasets, callable, card: signed } = await this.redeem(code, authority);
    const card = await openCard(signed);
    if (card.identityKey !== shown.identityKey || card.id !== shown.id) {
      throw wrongCertificate(code, 'it has two cards');
    }
    const holds = this.settings.inbound ? !callable : undefined;
    const fingerprint = this.identity.fingerprintWith(card.identityKey);
    const after = { state, partnerId: card.id, address: code.url, fingerprint, datasets, collects: holds ?? true };
    await this.database.write(async (tx) => {
      await this.partners.store(tx, card, { address: code.url, addressTrust: 'accepted' }, { holds });
      await audit(tx, actor, `partners/${card.id}`, { after });
    });
    return after;
  }

  /**
   * The authority is the one whose hash is in the code, or the one that a joined partner has named since. Only the next request
   * shows that the server has its certificate.
   */
  private async cardOf(code: Code): Promise<{ card: Card; authority?: string }> {
    const { id, url, pin } = code;
    const { joined, address } = (await this.database.find(Partner, { id })) ?? {};
    const card = await this.cards
      .at(url, { trust: 'operator', anyCertificate: Boolean(pin ?? joined) })
      .catch((error: unknown) => {
        if (error instanceof Unreachable && error.untrusted) throw wrongCertificate(code, error.message);
        throw failure(
          'unreachable',
          `${url} cannot be reached: ${messageOf(error)}. If it has moved, ask for a new code`,
        );
      });
    // Anyone can serve a copy of a card, also of an old one.
    const leadsTo = (own?: string | null): boolean => Boolean(own && below(own, '') === below(url, ''));
    if (joined && card?.id === id && card.identityKey === joined.identityKey) {
      const isNew = supersedes(card, joined);
      if (![address, isNew ? card.url : undefined].some(leadsTo)) {
        throw idTaken(`the partner ${quote(id)} is not at ${url}, where the code leads`);
      }
      if (isNew) return { card, authority: card.authority };
    }
    if (pin && (!card?.authority || pinOf(card.authority) !== pin)) {
      throw wrongCertificate(code, card ? 'it names another authority' : 'it is no Waybill node');
    }
    if (card?.id !== id) throw failure('unreachable', `the server at ${url} is not ${id}, which the code is from`);
    // Any server can have a public certificate, so without a hash only the card ties the id to the address.
    if (!pin && !leadsTo(card.url)) {
      const place = card.url ? `gives its address as ${card.url}` : 'gives no address';
      throw failure('unreachable', `the code leads to ${url}, but ${quote(id)} ${place}. Ask for a new code`);
    }
    return { card, authority: pin && card.authority };
  }

  /** A code gives its sender no claim to an id either. */
  private async checkClaim({ url }: Code, card: Card): Promise<void> {
    if (isIdOfAKey(card.id) && !provesItsId(card)) throw idTaken(`the id ${card.id} is not that of the node's key`);
    const rival = await this.partners.rivalOf(this.database, card);
    if (!rival) return;
    if (!rival.joined && rival.id === card.id && connectorOf(rival) === url) {
      const known = await this.cards
        .at(url, { trust: 'operator', authority: authorityOf(rival) })
        .catch(() => undefined);
      if (known?.identityKey === card.identityKey) return;
    }
    throw idTaken(`another partner has the id ${quote(rival.id)}. If it is the same party, remove that partner first`);
  }

  private async redeem(code: Code, authority: string | undefined): Promise<Schemas['Welcome']> {
    const { url, secret } = code;
    const request: OutboundRequest = {
      trust: 'operator',
      tls: authority ? { ca: authority } : undefined,
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ secret, card: (await this.own.signed(proofOf(secret))).card }),
      needsBody: true,
    };
    const noReply = (why: string): Refusal => failure('no-reply', `${url} did not answer the join (${why}). Try again`);
    const answer = await this.outbound.send(below(url, 'joins'), request).catch((error: Unreachable) => {
      throw error.untrusted ? wrongCertificate(code, error.message) : noReply(error.message);
    });
    const reply = jsonOf(answer);
    const words = describeErrorReply({ ...answer, secrets: [secret] });
    if (REFUSALS.test(String(reply.code))) {
      throw new Refusal(409, words.replace(/^HTTP \d+: /, ''), { code: String(reply.code) });
    }
    if (answer.status === 429) throw failure('unreachable', `${url} takes no join now: ${words}`);
    if (!answer.ok) throw noReply(words);
    try {
      return checkWelcome(reply, 'the reply');
    } catch (error) {
      throw noReply(messageOf(error));
    }
  }
}

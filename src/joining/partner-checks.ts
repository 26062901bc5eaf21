import { Injectable } from '@nestjs/common';
import { CONTEXT } from '../dataspace/domain/wire.js';
import { connectorOf } from '../dataspace/partners/address-owners.js';
import { type Card, Cards } from '../dataspace/partners/cards.js';
import { PartnerCalls } from '../dataspace/partners/partner-calls.js';
import { Partner } from '../dataspace/partners/partner.table.js';
import { PeerClient } from '../dataspace/peer-client.js';
import { listOfAny } from '../evidence/policy-rules.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Schemas } from '../platform/contract/documents.js';
import { Database } from '../platform/database/database.js';
import { isObject } from '../platform/json/fields.js';
import { Secrets } from '../platform/keys/secrets.js';
import { describeErrorReply } from '../platform/outbound/error-replies.js';
import { jsonOf, Unreachable } from '../platform/outbound/outbound.js';
import { redactUrl } from '../platform/outbound/urls.js';
import { SendFailure } from '../platform/outbox/courier.js';
import { found, messageOf, quote } from '../platform/refusal.js';

type Finding = Omit<Schemas['PartnerFinding'], 'about'>;
type Findings = Partial<Record<Schemas['PartnerFinding']['about'], Finding>>;

const STEP_MS = 8000;
const ORDER = ['address', 'certificate', 'id', 'keys', 'recognition'] as const;
const CATALOG_REQUEST = { '@context': CONTEXT, '@type': 'CatalogRequestMessage' };

const right = (detail: string): Finding => ({ outcome: 'right', detail });
const wrong = (detail: string): Finding => ({ outcome: 'wrong', detail });
const unchecked = (detail: string): Finding => ({ outcome: 'unchecked', detail });

const isUntrusted = (error: unknown): boolean => error instanceof Unreachable && error.untrusted;

const badCertificate = (error: unknown): Finding =>
  wrong(`its certificate is not accepted: ${messageOf(error)}. If it has an authority of its own, ca must be that one`);

/** Calls a partner as the node would, and names what stands in the way. */
@Injectable()
export class PartnerChecks {
  constructor(
    private readonly database: Database,
    private readonly calls: PartnerCalls,
    private readonly cards: Cards,
    private readonly peer: PeerClient,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {}

  async check(id: string): Promise<Schemas['PartnerCheck']> {
    const partner = found(await this.database.find(Partner, { id }), 'partner');
    const { card, ...atConnector } = await this.connector(partner);
    const all: Findings = { ...(await this.keys(partner, card)), ...atConnector };
    const findings = ORDER.map((about) => ({ about, ...(all[about] ?? unchecked('it could not be asked')) }));
    return { ok: findings.every(({ outcome }) => outcome !== 'wrong'), findings };
  }

  private async connector(partner: Partner): Promise<Findings & { card?: Card }> {
    const address = connectorOf(partner);
    if (!address) {
      const why = partner.joined ? 'it cannot be called, and collects its messages' : 'its record has no address';
      return { address: unchecked(why) };
    }
    const trust = partner.addressTrust === 'reached' ? 'caller' : 'operator';
    const shown = redactUrl(address);
    let card: Card | undefined;
    try {
      const request = { trust, signal: AbortSignal.timeout(STEP_MS) } as const;
      card = await this.calls.with(partner.id, address, request, (...call) => this.cards.at(...call));
    } catch (error) {
      if (isUntrusted(error)) return { address: right(`${shown} answers`), certificate: badCertificate(error) };
      // Another connector may answer a path that it does not know with any status.
      if (!(error instanceof SendFailure)) return { address: wrong(`${shown} cannot be reached: ${messageOf(error)}`) };
    }
    const reached = {
      card,
      address: right(`${shown} answers`),
      certificate: address.startsWith('https:') ? right('its certificate is accepted') : unchecked('it has no TLS'),
    };
    // Its token is addressed to the wrong id, so a refusal would say nothing more.
    if (card && card.id !== partner.id) return { ...reached, id: idFinding(partner, card.id) };
    return { ...reached, ...(await this.catalog(partner, address, card)) };
  }

  private async catalog(partner: Partner, address: string, card: Card | undefined): Promise<Findings> {
    const signal = AbortSignal.timeout(STEP_MS);
    const peerGaveAddress = partner.addressTrust === 'reached';
    const party = { counterpartyId: partner.id, peerAddress: this.secrets.seal(address), peerGaveAddress };
    const byCard = card && { id: idFinding(partner, card.id) };
    try {
      party.peerAddress = await this.peer.locate(party, signal);
      const answer = await this.peer.call(party, 'catalog/request', signal, CATALOG_REQUEST);
      const [{ participantId, '@type': type }, why] = [jsonOf(answer), describeErrorReply(answer)];
      if (answer.status === 401 || answer.status === 403) {
        return { ...byCard, recognition: wrong(`it does not know this node or its keys, ${this.settings.id}: ${why}`) };
      }
      if (!card && (answer.ok ? type === undefined : answer.status === 404 || answer.status === 405)) {
        return { address: wrong(`${redactUrl(address)} answers, but is no connector: HTTP ${answer.status}`) };
      }
      if (!answer.ok) return { ...byCard, recognition: wrong(`it does not serve this node: ${why}`) };
      const id = typeof participantId === 'string' ? idFinding(partner, participantId) : unchecked('it names no id');
      return { id, ...byCard, recognition: right(`it knows this node, ${this.settings.id}`) };
    } catch (error) {
      return { ...byCard, recognition: wrong(`its catalog cannot be asked for: ${messageOf(error)}`) };
    }
  }

  private async keys({ id, jwksUri, joined }: Partner, card: Card | undefined): Promise<Findings> {
    if (!jwksUri) {
      if (!joined) return { keys: unchecked('its record has no jwksUri, so it needs a token from elsewhere') };
      if (!card) return { keys: unchecked('they came with the join, and it could not be asked for them') };
      const isSame = card.identityKey === joined.identityKey;
      return {
        keys: isSame ? right('it has the key that it joined with') : wrong('it has other keys than it joined with'),
      };
    }
    const shown = redactUrl(jwksUri);
    try {
      const answer = await this.calls.send(id, jwksUri, { trust: 'operator', signal: AbortSignal.timeout(STEP_MS) });
      if (!answer.ok) return { keys: wrong(`${shown} gives ${describeErrorReply(answer)}`) };
      const keys = listOfAny(jsonOf(answer).keys).filter(isObject);
      if (keys.length === 0) return { keys: wrong(`${shown} has no key set`) };
      if (card?.id === id && !keys.some(({ x }) => x === card.keys[0]!.x)) {
        return { keys: wrong(`${shown} lacks the key that the partner signs with`) };
      }
      return { keys: right(`${shown} has its key set`) };
    } catch (error) {
      const keys = wrong(`${shown} cannot be read: ${messageOf(error)}`);
      return isUntrusted(error) ? { keys, certificate: badCertificate(error) } : { keys };
    }
  }
}

const idFinding = ({ id }: Partner, theirs: string): Finding =>
  theirs === id
    ? right(`it has the id ${id}`)
    : wrong(`it has the id ${quote(theirs)}, and is registered as ${quote(id)}`);

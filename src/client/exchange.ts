import type { Schemas } from '#generated/index.js';
import { ExchangeError } from './errors.js';
import type { OperationMethods } from './methods.js';
import { pause } from './transport.js';

const DEFAULT_WAIT_MS = 120_000;
/** A refusal of a transfer that a new agreement can mend. */
const ABOUT_THE_AGREEMENT = /HTTP 404|agreement|contract/i;
const UNDER_WAY = ['VERIFIED', 'AGREED', 'ACCEPTED', 'REQUESTED'] as const;

export interface ExchangeOptions {
  /** The partner's address. */
  readonly connectorAddress: string;
  /** Needed if the dataset has several offers, and no agreement is held. */
  readonly offerId?: string;
  /** Is shown an offer before a negotiation begins. Without it, the call itself agrees to the terms. */
  readonly accept?: (offer: Schemas['PartnerOffer']) => boolean | Promise<boolean>;
  /** How long the partner may take for each step. The default is 120,000. */
  readonly waitMs?: number;
  readonly signal?: AbortSignal;
}

type Process = Schemas['Negotiation'] | Schemas['Transfer'];

/** Takes a consumer's node from a partner's dataset to a started transfer. */
export class Exchange {
  constructor(
    private readonly api: OperationMethods,
    private readonly dataset: Schemas['PartnerDataset'],
    private readonly options: ExchangeOptions,
  ) {}

  /** Under an agreement that serves what the dataset is now, which is negotiated if the node holds none. */
  async start(): Promise<Schemas['Transfer']> {
    const { id, formats } = this.dataset;
    const format = formats.find((candidate) => /pull/i.test(candidate));
    if (!format) throw new ExchangeError(`${id} has no pull format, only: ${formats.join(', ')}`);
    const held = await this.heldAgreement();
    let transfer = held === undefined ? undefined : await this.request(held, format);
    if (!transfer || (transfer.state !== 'STARTED' && ABOUT_THE_AGREEMENT.test(reasonOf(transfer)))) {
      transfer = await this.request(await this.negotiate(), format);
    }
    if (transfer.state !== 'STARTED') throw ended('transfer', transfer);
    return transfer;
  }

  /** Tries until there is a result. `overdue` says what to throw when the partner's time is up. */
  async until<T>(attempt: () => Promise<T | undefined>, overdue: (within: string) => Error): Promise<T> {
    const { waitMs = DEFAULT_WAIT_MS, signal } = this.options;
    for (
      const began = performance.now();
      ;
      await pause(Math.min(2000, 20 + (performance.now() - began) / 10), signal)
    ) {
      const result = await attempt();
      if (result !== undefined) return result;
      if (performance.now() - began > waitMs) throw overdue(`within ${waitMs / 1000} seconds`);
    }
  }

  /** It never rejects, since the failure that led here is the one to report. */
  async abandon(transferId: string, reason: string): Promise<void> {
    await this.api.terminateTransfer(transferId, { reason }, { retries: 0, timeoutMs: 5000 }).catch(() => undefined);
  }

  private async heldAgreement(): Promise<string | undefined> {
    const [{ id: datasetId, providerId, currentAgreements }, { offerId, signal }] = [this.dataset, this.options];
    for await (const { id, inForce, negotiationId } of this.api.listAgreements({ datasetId, providerId, signal })) {
      if (!inForce || currentAgreements?.includes(id) === false) continue;
      if (offerId === undefined || (await this.api.getNegotiation(negotiationId!, { signal })).offerId === offerId) {
        return id;
      }
    }
    return undefined;
  }

  private async negotiate(): Promise<string> {
    const { id: datasetId, title: datasetTitle, providerId, offers } = this.dataset;
    const { connectorAddress, offerId, accept, signal } = this.options;
    const [offer, another] = offers.filter(({ id }) => offerId === undefined || id === offerId);
    if (!offer || another) {
      throw new ExchangeError(
        `offerId must name one of the offers of ${datasetId}: ${offers.map(({ id }) => id).join(', ')}`,
      );
    }
    if (accept && !(await accept(offer))) throw new ExchangeError(`The offer ${offer.id} was not accepted.`);

    const body = { providerId, connectorAddress, datasetId, datasetTitle, offerId: offer.id, policy: offer.policy };
    const { id } = (await this.underWay(offer)) ?? (await this.api.createNegotiation(body, { signal }));
    const negotiation = await this.settled(
      'negotiation',
      () => this.api.getNegotiation(id, { signal }),
      ({ state, waiting }) => state === 'FINALIZED' || waiting,
    );
    if (negotiation.state === 'FINALIZED') return negotiation.agreementId!;
    if (negotiation.state === 'TERMINATED') throw ended('negotiation', negotiation);
    throw new ExchangeError(
      `The partner has answered with other terms, in the negotiation ${id}: ${negotiation.terms?.join(' ')}`,
      id,
    );
  }

  /** An earlier call may have given up on a partner whose operator approves by hand. */
  private async underWay({ id, terms }: Schemas['PartnerOffer']): Promise<Schemas['Negotiation'] | undefined> {
    for (const state of UNDER_WAY) {
      for await (const open of this.api.listNegotiations({ role: 'consumer', state, signal: this.options.signal })) {
        const isOurs = open.counterpartyId === this.dataset.providerId && open.datasetId === this.dataset.id;
        if (isOurs && open.approval === 'auto' && open.offerId === id && open.terms?.join() === terms.join()) {
          return open;
        }
      }
    }
    return undefined;
  }

  private async request(agreementId: string, format: string): Promise<Schemas['Transfer']> {
    const { connectorAddress, signal } = this.options;
    const { id } = await this.api.createTransfer({ agreementId, format, connectorAddress }, { signal });
    try {
      return await this.settled(
        'transfer',
        () => this.api.getTransfer(id, { signal }),
        ({ state }) => state === 'STARTED',
      );
    } catch (error) {
      await this.abandon(id, 'it was not started in time');
      throw error;
    }
  }

  private settled<P extends Process>(
    noun: string,
    read: () => Promise<P>,
    arrived: (process: P) => boolean,
  ): Promise<P> {
    let last: P;
    return this.until(
      async () => (arrived((last = await read())) || last.state === 'TERMINATED' ? last : undefined),
      (within) => {
        const holdUp = last.history.at(-1)?.undelivered?.lastError ?? `it is ${last.state}`;
        return new ExchangeError(`The partner has not answered the ${noun} ${last.id} ${within}: ${holdUp}`, last.id);
      },
    );
  }
}

function reasonOf({ history }: Process): string {
  const { reason, code } = history.findLast(({ state }) => state === 'TERMINATED') ?? {};
  const words = reason?.map((item) => (typeof item === 'string' ? item : JSON.stringify(item)));
  return words?.join('; ') ?? code ?? 'no reason was given';
}

const ended = (noun: string, process: Process): ExchangeError =>
  new ExchangeError(`The ${noun} ${process.id} was terminated: ${reasonOf(process)}`, process.id);

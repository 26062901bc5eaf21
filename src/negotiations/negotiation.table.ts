import { Column, Entity } from 'typeorm';
import type { Basis, Terms } from '../dataspace/domain/terms.js';
import { DspProcess, type Unsaved } from '../dataspace/processes/process.table.js';
import type { Policy } from '../evidence/policy-rules.js';
import type { Schemas } from '../platform/contract/documents.js';
import type { Sealed } from '../platform/keys/secrets.js';
import type { NegotiationState } from './domain/state-machine.js';

/** What the provider grants, as the dataset had it when the provider agreed. */
export interface Grant extends Pick<Terms, 'formats' | 'dataset'> {
  readonly waive: string[];
  /** The type of credential by which the consumer had the offer. */
  readonly credential?: string;
  /** The operator has approved the finalisation along with the agreement. */
  readonly finalize?: boolean;
}

@Entity('negotiation')
export class Negotiation extends DspProcess<NegotiationState> {
  @Column('varchar', { nullable: true }) consumerPid!: string | null;
  @Column('varchar') datasetId!: string;
  @Column('text', { nullable: true }) datasetTitle!: string | null;
  /** The offer that it began with. */
  @Column('text') offerId!: string;
  @Column('varchar') approval!: Schemas['Approval'];
  /** The last proposal of either side. Null until a consumer has looked its first up in the catalog. */
  @Column('simple-json', { nullable: true }) offer!: Policy | null;
  /** This side's last proposal. */
  @Column('simple-json', { nullable: true }) proposed!: Policy | null;
  /** As it was exchanged. */
  @Column('simple-json', { nullable: true }) agreement!: Policy | null;
  @Column('varchar', { nullable: true }) agreementId!: string | null;
  @Column('text', { nullable: true }) granted!: Sealed<Grant> | null;
  /** Null on the consumer's side, and in what an earlier release began. */
  @Column('simple-json', { nullable: true }) basis!: Basis | null;
}

export type NewNegotiation = Unsaved<Negotiation>;

/** A partner's title can be of any length. */
export const keptTitle = (title: string | null | undefined): string | null =>
  title ? [...title].slice(0, 255).join('') : null;

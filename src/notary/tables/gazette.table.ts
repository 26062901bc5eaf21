import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('gazette')
export class Gazette {
  @PrimaryColumn('bigint') number!: number;
  /** The address of its directory. */
  @Column('varchar') id!: string;
  /** The address of its `proof.json`. */
  @Column('varchar') proofId!: string;
  @Column('bigint') signedAt!: number;
  /** It holds the notarisations after the previous gazette's, up to this one. */
  @Column('bigint') lastId!: number;
  /** These three are in its `proof.json` too. */
  @Column('text', { nullable: true }) clockDoubt!: string | null;
  @Column('text', { nullable: true }) clockOverride!: string | null;
  @Column('varchar', { nullable: true }) auditHead!: string | null;
}

@Entity('gazette_block')
export class GazetteBlock {
  @PrimaryColumn('varchar') cid!: string;
  @Column('bigint') gazette!: number;
  @Column('boolean') isPublic!: boolean;
  /** For a detail, the detail or header that refers to it. */
  @Column('varchar', { nullable: true }) parent!: string | null;
  @Column('blob') bytes!: Buffer;
}

/** What one OpenTimestamps calendar has said about one gazette. */
@Entity('gazette_stamp')
export class Stamp {
  @PrimaryColumn('bigint') gazette!: number;
  @PrimaryColumn('varchar') calendar!: string;
  @Column('boolean') confirmed!: boolean;
  @Column('blob') timestamp!: Buffer;
}

/** The stamp of an RFC 3161 authority. The row is there from the moment that one is asked for. */
@Entity('gazette_time_stamp')
export class AuthorityStamp {
  @PrimaryColumn('bigint') gazette!: number;
  @Column('bigint', { nullable: true }) stampedAt!: number | null;
  @Column('blob', { nullable: true }) reply!: Buffer | null;
}

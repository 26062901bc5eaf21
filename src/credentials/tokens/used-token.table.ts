import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('used_token')
export class UsedToken {
  /** A digest of its sender and its `jti`. */
  @PrimaryColumn('varchar') id!: string;
  @Column('bigint') expiresAt!: number;
}

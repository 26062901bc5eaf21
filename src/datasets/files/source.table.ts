import { createHash } from 'node:crypto';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '#generated/index.js';
import type { SourceUser } from '../../dataspace/agreements/source-rules.js';
import type { Dataset } from '../../dataspace/domain/terms.js';

/** How far the index of a source has got. */
export interface Progress {
  /** The last of `scansAsked` that a whole scan has answered. */
  readonly scanned: number;
  readonly settling: number;
  readonly reading: number;
  readonly unsettled: number;
  readonly faults: number;
  readonly trouble?: { readonly summary: string; readonly detail: string; readonly since: number };
}

/** What only the operator is told. */
export interface Report extends Pick<Schemas['Source'], 'scannedAt' | 'scanSeconds' | 'watchFailure' | 'excluded'> {
  readonly watching: boolean;
  /** The first of them, with the faults in front. */
  readonly leftOut: Schemas['Source']['leftOut'];
  /** Since when some file has been at fault or unsettled. */
  readonly faultySince?: number;
}

/** A folder or prefix with its patterns. All that name the same one share its index. */
@Entity('file_source')
export class FileSource {
  @PrimaryColumn('varchar') id!: string;
  /** Without its secrets. */
  @Column('simple-json') source!: Dataset;
  @Column('varchar') lease!: string;
  @Column('bigint') leaseUntil!: number;
  @Column('bigint') scansAsked!: number;
  /** The highest version that it has had. */
  @Column('bigint') latest!: number;
  @Column('simple-json') progress!: Progress;
  @Column('simple-json') report!: Report;
  @Column('bigint', { nullable: true }) unusedSince!: number | null;
}

/** Something that has named a source. It is removed once that is found to be no longer so. */
@Entity('file_source_use')
export class SourceUse implements SourceUser {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') sourceId!: string;
  @Column('varchar') kind!: SourceUser['kind'];
  @Column('varchar') id!: string;
  /** The scan that it has asked for. */
  @Column('bigint') scan!: number;
}

/** The present version of one path. */
@Entity('file_version')
export class FileVersion {
  @PrimaryColumn('bigint') version!: number;
  @Column('varchar') sourceId!: string;
  /** A path is too long for an index. */
  @Column('varchar') pathKey!: string;
  @Column('text') path!: string;
  @Column('bigint') size!: number;
  @Column('varchar') stamp!: string;
  @Column('bigint') modifiedAt!: number;
  @Column('varchar') docId!: string;
}

export const IN_ORDER = { orderBy: 'version', index: 'file_version_by_sourceId_version' } as const;

export const keyOf = (...parts: string[]): string =>
  createHash('sha256').update(parts.join('\0')).digest('base64url').slice(0, 27);

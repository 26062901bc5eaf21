export const PROTOCOL = 'ausdigital-nry/1.0';

/** `proof.json`, which `proof.sig` signs. */
export interface Proof {
  readonly protocol: string;
  readonly sig_date: string;
  readonly notary: string;
  readonly pub_key: string;
  readonly durability: string;
  readonly hoc_head: string;
  /** 1 for the first. Waybill 0.1.0 signed neither this nor `previous`. */
  readonly number?: number;
  /** The address of the `proof.json` before this one. */
  readonly previous?: string | null;
  /** Why `sig_date` may be wrong. */
  readonly clock_doubt?: string;
  /** The operator's reason for signing whatever the dates before. */
  readonly clock_override?: string;
  /** The digest of the latest entry in the node's audit trail, if it has any. */
  readonly audit_head?: string;
}

export interface ObjectRow {
  readonly object: string;
  readonly durability: string;
  /** Marks the notary's own statements. Without it, anyone who may post could have a made-up receipt notarised. */
  readonly by_notary?: true;
}

/** A row of the header or of a detail. */
export type Row = ObjectRow | { readonly hoc_detail: string; readonly durability: string };

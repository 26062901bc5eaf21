// Generated from openapi/ by `make generate`. Do not edit.

import type { Schemas } from './index.js';

interface Check<T> {
  (value: unknown): value is T;
  errors: { instancePath: string; message: string }[];
}
export const fitsReceipt: Check<Schemas['Receipt']>;
export const fitsConfirmation: Check<Schemas['Confirmation']>;
export const fitsOutcomeRecord: Check<Schemas['OutcomeRecord']>;
export const fitsEvidenceBundle: Check<Schemas['EvidenceBundle']>;
export const fitsBundleScope: Check<Schemas['BundleScope']>;
export const fitsPartyCredentials: Check<Schemas['PartyCredentials']>;
export const fitsGazettePage: Check<Schemas['GazettePage']>;

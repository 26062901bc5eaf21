import { messageOf } from '../refusal.js';

/** The status with which the service answered, if it did. */
export const s3StatusOf = (error: unknown): number | undefined =>
  (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;

/** Ceph sends a code, and an empty message for which the SDK writes `UnknownError`. */
export function describeS3Error(error: unknown): string {
  if (!(error instanceof Error && '$fault' in error)) return messageOf(error);
  return `HTTP ${s3StatusOf(error)} ${error.name}${error.message === 'UnknownError' ? '' : `: ${error.message}`}`;
}

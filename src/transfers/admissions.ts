import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { MemberStanding } from '../credentials/index.js';
import { Partners } from '../dataspace/partners/partners.js';
import type { Caller } from '../platform/auth/caller.js';
import { Revocation } from '../platform/auth/revocation.table.js';
import { Database } from '../platform/database/database.js';
import { Refusal } from '../platform/refusal.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { TRANSFER } from './domain/state-machine.js';
import { TransferStore } from './transfer-store.js';
import { Transfer } from './transfer.table.js';

const CHECK_MS = 1000;
/** So that an issuer that hangs holds up few other members' checks. */
const CHECKS_AT_ONCE = 16;

type Admission = Pick<Transfer, 'byMember' | 'credentialId'>;
type Admitted = Pick<Transfer, 'counterpartyId' | 'credential'>;

export const admissionOf = ({ credentials, credentialId }: Caller): Admission => ({
  byMember: credentials !== undefined,
  credentialId: credentialId ?? null,
});

/** A transfer outlasts the request that began it, so what admitted the other party is checked for as long as it is open. */
@Injectable()
export class Admissions {
  constructor(
    private readonly database: Database,
    private readonly store: TransferStore,
    private readonly partners: Partners,
    private readonly standing: MemberStanding,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat("checking members' credentials", CHECK_MS, () => this.checkMembers());
    lifecycle.repeat('checking for revoked tokens', CHECK_MS, () => this.checkTokens());
  }

  /** Why a start must be refused, if it must. A list that is away keeps only a transfer that has lapsed before from starting. */
  async objectionToStart(transfer: Admitted & Pick<Transfer, 'hold' | 'byMember'>): Promise<Refusal | undefined> {
    const lapse = transfer.byMember ? await this.lapseOf(transfer) : undefined;
    if (lapse?.status === 503) return transfer.hold === 'credentials' ? lapse : undefined;
    return (
      lapse &&
      new Refusal(400, `the credentials of ${transfer.counterpartyId} do not hold: ${lapse.message}`, {
        code: lapse.code,
      })
    );
  }

  private async lapseOf({ counterpartyId: id, credential }: Admitted): Promise<Refusal | undefined> {
    // A party that has since been registered with its key set is no member.
    if (await this.partners.keysOf(id)) return undefined;
    return this.standing.lapseOf(id, credential);
  }

  private async checkMembers(): Promise<void> {
    const match = { state: TRANSFER.liveStates, byMember: true, hold: null };
    const open = await this.database.findAll(Transfer, match, { only: ['id', 'counterpartyId', 'credential'] });
    const lapses = new Map<string, Promise<Refusal | undefined>>();
    const limit = pLimit(CHECKS_AT_ONCE);
    await Promise.all(
      open.map(async (transfer) => {
        const { id, counterpartyId, credential } = transfer;
        const key = JSON.stringify([counterpartyId, credential]);
        if (!lapses.has(key)) {
          lapses.set(
            key,
            limit(() => this.lapseOf(transfer)),
          );
        }
        const lapse = await lapses.get(key);
        if (!lapse || lapse.status === 503) return;
        await this.stop(
          { ...match, id },
          lapse.code!,
          `the credentials of ${counterpartyId} no longer hold: ${lapse.message}`,
        );
      }),
    );
  }

  private async checkTokens(): Promise<void> {
    const revoked = await this.database.findAll(Revocation, {}, { only: ['id'] });
    if (revoked.length === 0) return;
    const [ids, match] = [new Set(revoked.map(({ id }) => id)), { state: TRANSFER.liveStates, hold: null }];
    for (const { id, credentialId } of await this.database.findAll(Transfer, match, { only: ['id', 'credentialId'] })) {
      if (!ids.has(credentialId!)) continue;
      await this.stop(
        { ...match, id, credentialId },
        'token-revoked',
        'the token that admitted the other party has been revoked',
      );
    }
  }

  /** It is suspended and not terminated, so that a feed goes on from where it was once the credential is renewed. */
  private stop(match: Partial<Omit<Transfer, 'state'>>, code: string, why: string): Promise<void> {
    return this.database.write(async (tx) => {
      const transfer = await tx.lock(Transfer, match);
      if (!transfer) return;
      await this.store.change(tx, transfer, (sync) => {
        transfer.hold = 'credentials';
        const move = this.store.draft({ code, reason: [why] });
        const started = (transfer.pending.at(-1)?.to ?? transfer.state) === 'STARTED';
        if (started && sync.hasRoom) sync.propose({ ...move, to: 'SUSPENDED' });
        else sync.note(move);
      });
    });
  }
}

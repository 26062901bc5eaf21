import { Injectable } from '@nestjs/common';
import { inEdcTerms, isBucketAddress } from '../../dataspace/domain/bucket-address.js';
import { isEdcAddress } from '../../dataspace/domain/edc.js';
import { type Move, stepOf } from '../../dataspace/domain/move.js';
import { Collections } from '../../dataspace/held/collections.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { MOVE_COURIER, MoveCourier } from '../../dataspace/processes/move-courier.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { COURIER } from '../../platform/outbox/courier.js';
import { DATA_PLANE } from '../extension-points.js';
import { edcPushAddress } from '../domain/edc-push-address.js';
import { addressOwner } from '../domain/formats.js';
import { type DataAddress, messageBody, MESSAGES } from '../domain/messages.js';
import type { TransferState } from '../domain/state-machine.js';
import { TransferStore } from '../transfer-store.js';
import { Transfer } from '../transfer.table.js';

@Injectable()
@Extends(COURIER)
@Extends(MOVE_COURIER)
export class TransferCourier extends MoveCourier<TransferState, Transfer> {
  readonly ignoresExposure = true;

  constructor(
    store: TransferStore,
    peer: PeerClient,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
    collections: Collections,
  ) {
    super(store, peer, collections);
  }

  protected pathOf({ to }: Move<TransferState>): string {
    return MESSAGES[to].path;
  }

  protected bodyOf(transfer: Transfer, move: Move<TransferState>, callbackAddress = ''): object {
    const dataAddress = this.ownAddress(transfer, move);
    return messageBody(move, { ...transfer, dataAddress, callbackAddress });
  }

  /** Any, since this side may have been restored. */
  protected canBeIn(): boolean {
    return true;
  }

  private ownAddress(transfer: Transfer, move: Move): DataAddress | undefined {
    const { role, format, terms, dataAddress, peerAddress } = transfer;
    if (addressOwner(format) !== role || !dataAddress) return undefined;
    if (terms && this.secrets.unseal(terms).dataset) {
      return this.extensions.one(DATA_PLANE)!.pullAddress(transfer, stepOf(move)!);
    }
    const given = this.secrets.unseal(dataAddress);
    if (isBucketAddress(given)) return inEdcTerms(given);
    return format === 'HttpData-PUSH' && isEdcAddress(this.secrets.unseal(peerAddress)) ? edcPushAddress(given) : given;
  }
}

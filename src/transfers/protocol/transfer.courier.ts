import { Injectable } from '@nestjs/common';
import { type Move, stepOf } from '../../dataspace/domain/move.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { MoveCourier } from '../../dataspace/processes/move-courier.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { COURIER } from '../../platform/outbox/courier.js';
import { DATA_PLANE } from '../data-plane.extension.js';
import { addressOwner } from '../domain/formats.js';
import { type DataAddress, messageBody, MESSAGES } from '../domain/messages.js';
import type { TransferState } from '../domain/state-machine.js';
import { TransferStore } from '../transfer-store.js';
import { Transfer } from '../transfer.table.js';

@Injectable()
@Extends(COURIER)
export class TransferCourier extends MoveCourier<TransferState, Transfer> {
  constructor(
    store: TransferStore,
    peer: PeerClient,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {
    super(store, peer);
  }

  protected pathOf({ to }: Move<TransferState>): string {
    return MESSAGES[to].path;
  }

  protected bodyOf(transfer: Transfer, move: Move<TransferState>): object {
    const dataAddress = this.ownAddress(transfer, move);
    return messageBody(move, { ...transfer, dataAddress, callbackAddress: `${this.settings.publicUrl}/callback` });
  }

  /** Any, since this side may have been restored. */
  protected canBeIn(): boolean {
    return true;
  }

  private ownAddress({ id, role, format, terms, dataAddress }: Transfer, move: Move): DataAddress | undefined {
    if (addressOwner(format) !== role || !dataAddress) return undefined;
    const served = terms && this.secrets.unseal(terms).dataset;
    return served ? this.extensions.one(DATA_PLANE)!.pullAddress(id, stepOf(move)!) : this.secrets.unseal(dataAddress);
  }
}

import { Injectable } from '@nestjs/common';
import { Extends } from '../platform/extensions.js';
import { COURIER, type Courier, type Parcel } from '../platform/outbox/courier.js';
import { ObjectStore } from './stores/object-store.js';

export const OBJECT_REMOVAL = 'disposal';

/** Removes from the store the keys that the database has let go of. */
@Injectable()
@Extends(COURIER)
export class ObjectRemovalCourier implements Courier<null, void> {
  readonly kind = OBJECT_REMOVAL;
  readonly patience = { retryForMs: Infinity };

  constructor(private readonly store: ObjectStore) {}

  parcelSize(): Promise<number> {
    return Promise.resolve(32);
  }

  async send({ messages }: Parcel<null>): Promise<void> {
    await Promise.all(messages.map(({ ref }) => this.store.remove(ref)));
  }
}

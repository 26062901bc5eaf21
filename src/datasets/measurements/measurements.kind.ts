import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import type { DatasetKind, Feed } from '../dataset-kind.js';
import { periodOf, selectionOf } from './selection.js';

type Source = Schemas['MeasurementsDataset'];

/** The node's own measurements, or those of one system, sensor, type or period. */
@Injectable()
export class MeasurementsKind implements DatasetKind<Source> {
  readonly secrets = 'none';

  accept(source: Source, field: string): Promise<Source> {
    return Promise.resolve({ ...source, ...periodOf(source, field) });
  }

  inReceipt({ system, sensorId, measurementType, from, to }: Source): Record<string, string | undefined> {
    return { system, sensorId, measurementType, from, to };
  }

  content(source: Source): Feed {
    return { shape: 'feed', selection: selectionOf(source) };
  }
}

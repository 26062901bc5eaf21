import { Module } from '@nestjs/common';
import { NotaryModule } from '../notary/index.js';
import { DatasetKinds } from './dataset-kinds.js';
import { Backends } from './http/backends.js';
import { HttpKind } from './http/http.kind.js';
import { MeasurementsKind } from './measurements/measurements.kind.js';
import { ObjectKind } from './object/object.kind.js';

@Module({
  imports: [NotaryModule],
  providers: [Backends, DatasetKinds, HttpKind, MeasurementsKind, ObjectKind],
  exports: [DatasetKinds],
})
export class DatasetsModule {}

import { Controller } from '@nestjs/common';
import type { Call, Result } from '../../platform/contract/operation.js';
import { Operation } from '../../platform/contract/operation.js';
import { IntakeCounts } from './intake-counts.js';
import { Sensors } from './sensors.js';

@Controller()
export class OverviewController {
  constructor(
    private readonly sensors: Sensors,
    private readonly counts: IntakeCounts,
  ) {}

  @Operation('listSensors')
  list({ query }: Call<'listSensors'>): Promise<Result<'listSensors'>> {
    return this.sensors.list(query);
  }

  @Operation('summariseMeasurements')
  summarise({ query }: Call<'summariseMeasurements'>): Promise<Result<'summariseMeasurements'>> {
    return this.sensors.summarise(query);
  }

  @Operation('countIntake')
  count(): Promise<Result<'countIntake'>> {
    return this.counts.lastDay();
  }
}

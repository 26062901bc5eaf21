import { Injectable } from '@nestjs/common';
import { Gauge, Histogram, Registry } from 'prom-client';

export type Sample = readonly [labels: Record<string, string>, value: number];

@Injectable()
export class Metrics {
  private readonly registry = new Registry();

  private readonly requests = new Histogram({
    name: 'waybill_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['operation', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [this.registry],
  });

  constructor() {
    this.gauge('process_resident_memory_bytes', 'Resident memory.', [], () =>
      Promise.resolve([[{}, process.memoryUsage.rss()]]),
    );
  }

  countRequest(operation: string, status: number, seconds: number): void {
    this.requests.observe({ operation, status }, seconds);
  }

  /** A gauge that is read at each scrape. It has no samples while it cannot be read, and the scrape goes on. */
  gauge(name: string, help: string, labelNames: string[], read: () => Promise<Sample[]>): void {
    new Gauge({
      name,
      help,
      labelNames,
      registers: [this.registry],
      async collect(): Promise<void> {
        const samples = await read().catch(() => []);
        this.reset();
        this.remove({});
        for (const [labels, value] of samples) this.set(labels, value);
      },
    });
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  render(): Promise<string> {
    return this.registry.metrics();
  }
}

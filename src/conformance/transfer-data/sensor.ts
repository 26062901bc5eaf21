import type { Client } from '../client.js';
import { expectSuccess, isSuccess, type Reply } from '../reply.js';
import type { Settings } from '../settings.js';
import { CannotRun, setUp } from '../verdicts.js';
import { identified, measurement } from './models.js';

/** The prose gives 201 for every operation, and the listings give 200 for all but the POST. */
export const SUCCESS = [200, 201];

/** A system that submits measurements. */
export class Sensor {
  private admitted = false;

  constructor(
    readonly client: Client,
    readonly settings: Settings,
  ) {}

  async submit(json: unknown = measurement()): Promise<Reply> {
    const reply = await this.client.send('POST', '/transfer', { json });
    if (!this.admitted && [401, 403].includes(reply.status)) {
      throw new CannotRun(`the service wants a --cert or --token that it accepts: ${reply.summary}`);
    }
    this.admitted ||= isSuccess(reply);
    return reply;
  }

  accepted(json?: unknown): Promise<Reply> {
    return setUp(async () => expectSuccess(await this.submit(json)));
  }

  /** The id of a new transfer. */
  stored(json?: unknown): Promise<number> {
    return setUp(async () => identified(await this.accepted(json)).transferId);
  }

  read(transferId: number): Promise<Reply> {
    return this.client.send('GET', `/transfer/${transferId}`);
  }
}

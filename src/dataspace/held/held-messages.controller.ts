import { Controller } from '@nestjs/common';
import { type Call, Operation, type Result } from '../../platform/contract/operation.js';
import { Refusal } from '../../platform/refusal.js';
import { isParticipant } from '../domain/participant.js';
import { HeldMessages } from './held-messages.js';

@Controller()
export class HeldMessagesController {
  constructor(private readonly held: HeldMessages) {}

  @Operation('collectMessages')
  async collect({ caller, body, response }: Call<'collectMessages'>): Promise<Result<'collectMessages'>> {
    if (!isParticipant(caller)) throw new Refusal(403, "a sensor's or the notary's token stands for no participant");
    return { messages: await this.held.collect(caller.id, body, response) };
  }
}

import { Injectable } from '@nestjs/common';
import type { IncomingMessage } from 'node:http';
import type { Caller } from '../../platform/auth/caller.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { CommitInDoubt } from '../../platform/database/database-errors.js';
import { Database } from '../../platform/database/database.js';
import { WriteBatch } from '../../platform/database/write-batch.js';
import { invalid, quote, Refusal } from '../../platform/refusal.js';
import { upTo } from '../../platform/http/size-limit.js';
import { Clock } from '../../platform/time/clock.js';
import { checkDurability, overQuota, quotaOf, submitterOf } from '../domain/acceptance-policy.js';
import { identitiesOf } from '../domain/identities.js';
import { type Resource, type Terms, termsOf } from '../domain/notarisation-terms.js';
import { type Entry, NotarisationWriter } from '../notarisation-writer.js';
import { NotarySettings } from '../notary-settings.js';
import { StoredObjects } from '../stored-objects.js';
import { usageCounter } from '../tables/notarisation.table.js';
import { MultipartBody, type Part } from './multipart-body.js';
import { MAX_PARAMETER_BYTES, readParameters } from './parameters.js';

type Received = Pick<Entry, 'object' | 'fileName' | 'mediaType'>;

/** Turns a POST into a notarisation. The object streams to the store, and a refusal leaves nothing there. */
@Injectable()
export class Uploads {
  private readonly batch = new WriteBatch<Entry, string>(this.database, (tx, entries) => this.writer.add(tx, entries));

  constructor(
    private readonly database: Database,
    private readonly objects: StoredObjects,
    private readonly writer: NotarisationWriter,
    private readonly settings: NotarySettings,
    private readonly node: NodeSettings,
    private readonly clock: Clock,
  ) {}

  async notarise(caller: Caller, resource: Resource, request: IncomingMessage): Promise<string> {
    const submitter = submitterOf(identitiesOf(caller), this.settings.policy);
    const entry = await this.read(request, resource, submitter);
    try {
      return await this.batch.add(entry, 1 + entry.terms.restrictList.length);
    } catch (error) {
      // A commit in doubt may have taken the object on.
      if (!(error instanceof CommitInDoubt)) await this.objects.unstage(entry.object);
      throw error;
    }
  }

  /** Apart from the commit, so that the parser and its streams are garbage while the request waits for that. */
  private async read(request: IncomingMessage, resource: Resource, submitter: string): Promise<Entry> {
    const quota = quotaOf(submitter, this.settings.policy);
    // The month counts from now, however long the upload takes.
    const now = this.clock.now();
    // Room for Base64, its line breaks and the other part.
    const maxBodyBytes = this.settings.maxObjectBytes * 1.5 + 4 * MAX_PARAMETER_BYTES;
    if (Number(request.headers['content-length']) > maxBodyBytes) throw this.tooLarge();

    const body = new MultipartBody(request, maxBodyBytes, this.node.requestTimeoutMs);
    let received: Received | undefined;
    let terms: Terms | undefined;
    try {
      for await (const part of body) {
        const name = part.name === 'param.json' ? 'parameters' : part.name;
        if (name === 'object' && !received) received = await this.receive(part, submitter, quota);
        else if (name === 'parameters' && !terms) terms = await this.readTerms(part, resource, now);
        else throw invalid(`the body has a part too many, ${quote(part.name)}; it takes one object and one parameters`);
      }
      if (!received || !terms) throw invalid(`the part ${received ? 'parameters' : 'object'} is missing`);
      const { object, fileName, mediaType } = received;
      return { object, fileName, mediaType, terms, submitter, quota };
    } catch (error) {
      if (received) await this.objects.unstage(received.object);
      throw error;
    } finally {
      body.close();
    }
  }

  private async receive({ content, fileName, mediaType }: Part, submitter: string, quota: number): Promise<Received> {
    const { maxObjectBytes } = this.settings;
    // The commit checks the quota again. This only stops an upload that cannot fit.
    const used = quota === Infinity ? 0 : await this.database.counter(usageCounter(submitter));
    const tooMuch = (): Refusal => (quota - used < maxObjectBytes ? overQuota(quota, used) : this.tooLarge());
    const object = await this.objects.stage(upTo(Math.min(maxObjectBytes, quota - used), content, tooMuch));
    return { object, fileName, mediaType };
  }

  private async readTerms({ content }: Part, resource: Resource, now: number): Promise<Terms> {
    const tooLarge = (): Refusal => new Refusal(413, `parameters is larger than ${MAX_PARAMETER_BYTES} bytes`);
    const chunks: Buffer[] = [];
    for await (const chunk of upTo(MAX_PARAMETER_BYTES, content, tooLarge)) chunks.push(chunk);
    const terms = termsOf(readParameters(Buffer.concat(chunks)), resource, this.node.id, now);
    checkDurability(terms.durability, this.settings.policy, now);
    return terms;
  }

  private tooLarge(): Refusal {
    return new Refusal(413, `the object is larger than ${this.settings.maxObjectBytes} bytes`);
  }
}

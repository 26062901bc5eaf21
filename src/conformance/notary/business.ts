import { randomUUID } from 'node:crypto';
import { FormData } from 'undici';
import type { Call, Client } from '../client.js';
import { dateOf, expectSuccess, objectWith, type Reply, shape } from '../reply.js';
import type { Settings } from '../settings.js';
import { segment } from '../text.js';
import { setUp, Skip } from '../verdicts.js';
import { businessOf } from './identity.js';

export type Resource = 'public' | 'private';

export interface Notarised {
  readonly resource: Resource;
  readonly content: Buffer;
  readonly docId: string;
  /** By the notary's clock. */
  readonly at: number;
}

/** A notary may turn a valid request down, and may limit a token to one resource. */
export class Declined extends Skip {}

const DECLINING = [401, 402, 403, 429];

export const daysAhead = (days: number): string => isoSeconds(Date.now() + days * 86_400_000);

export const isoSeconds = (time: number): string => `${new Date(time).toISOString().slice(0, 19)}Z`;

/** Never seen before, with bytes that a notary which takes objects for text would change. It is no dag-pb node. */
export const freshObject = (): Buffer => Buffer.from(`\x00\xff\r\nconformance run ${randomUUID()}\n`, 'latin1');

export const notarisation = shape<{ DOC_ID: string }>('notarisation', objectWith({ DOC_ID: { type: 'string' } }));

export const pathOf = ({ resource, docId }: Notarised): string => `/${resource}/${segment(docId)}/`;

export function form(object: Buffer | undefined, parameters: object | string | undefined): FormData {
  const body = new FormData();
  if (object) body.set('object', new Blob([object], { type: 'application/octet-stream' }), 'object.bin');
  const text = typeof parameters === 'object' ? JSON.stringify(parameters) : parameters;
  if (text) body.set('parameters', new Blob([text], { type: 'application/json' }), 'param.json');
  return body;
}

/** A business that has objects notarised. */
export class Business {
  private readonly identity: string | undefined;
  private readonly samples: Partial<Record<Resource, Promise<Notarised>>> = {};

  constructor(
    readonly client: Client,
    readonly settings: Settings,
  ) {
    this.identity = settings.identity ?? businessOf(settings.token);
  }

  /** Its identifier, which only some checks need. */
  ownId(): string {
    if (this.identity) return this.identity;
    throw new Skip("the token's identity is no business URN: give another token, or --identity");
  }

  /** Valid for the resource, unless `changes` spoil them. */
  parameters(resource: Resource, changes: object = {}): object {
    const isPrivate = resource === 'private';
    return {
      DURABILITY: daysAhead(35),
      NETWORK: this.settings.network,
      AC_CODE: isPrivate ? '3' : '0',
      RESTRICT_LIST: isPrivate && this.identity ? [this.identity] : [],
      ...changes,
    };
  }

  post(resource: Resource, call: Call): Promise<Reply> {
    return this.client.send('POST', `/${resource}/`, call);
  }

  /** Makes a valid request. */
  async offer(resource: Resource, changes?: object, content = freshObject()): Promise<Reply> {
    const reply = await this.post(resource, { body: form(content, this.parameters(resource, changes)) });
    if (DECLINING.includes(reply.status)) throw new Declined(`the notary declined: ${reply.summary}`);
    return reply;
  }

  notarised(resource: Resource, changes?: object, content = freshObject()): Promise<Notarised> {
    return setUp(async () => {
      const reply = expectSuccess(await this.offer(resource, changes, content));
      return { resource, content, docId: notarisation(reply).DOC_ID, at: dateOf(reply) || Date.now() };
    });
  }

  /** One object that checks share, since each notarisation binds the notary for a month. */
  sample(resource: Resource): Promise<Notarised> {
    return (this.samples[resource] ??= this.notarised(resource));
  }

  /** The private sample, which lists this business. */
  ownSample(): Promise<Notarised> {
    this.ownId();
    return this.sample('private');
  }

  read(object: Notarised, token?: Call['token']): Promise<Reply> {
    return this.client.send('GET', pathOf(object), { token, headers: { accept: '*/*' } });
  }
}

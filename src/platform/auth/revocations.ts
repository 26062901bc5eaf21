import { X509Certificate } from 'node:crypto';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { type Actor, audit } from '../audit/audit.js';
import type { Schemas } from '../contract/documents.js';
import { mapPage, type PageQuery } from '../contract/page.js';
import { Database } from '../database/database.js';
import { Transaction } from '../database/transaction.js';
import { iso } from '../time/instant.js';
import { invalid, Refusal } from '../refusal.js';
import { Lifecycle } from '../lifecycle.js';
import type { Caller } from './caller.js';
import { certificateId, tokenId } from './credential-ids.js';
import { Revocation } from './revocation.table.js';

const CHANGES = 'revocations';
const CHECK_MS = 1000;

/** Tokens and client certificates that the operator has shut out. Each replica keeps them in memory, and follows a counter. */
@Injectable()
export class Revocations implements OnApplicationBootstrap {
  private ids = new Set<string>();
  private changes = -1;
  private following = Promise.resolve();

  constructor(
    private readonly database: Database,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat('following revocations', CHECK_MS, () => this.follow());
  }

  onApplicationBootstrap(): Promise<void> {
    return this.follow();
  }

  check({ credentialId }: Caller): void {
    if (credentialId === undefined || !this.ids.has(credentialId)) return;
    throw new Refusal(401, 'the token or certificate has been revoked');
  }

  async create(actor: Actor, { note, ...which }: Schemas['NewRevocation']): Promise<Schemas['Revocation']> {
    const wanted = { id: idOf(which), note: note ?? null, revokedAt: Date.now() };
    const earlier = await this.change(async (tx) => {
      const known = await tx.find(Revocation, { id: wanted.id });
      if (!known) await tx.insert(Revocation, [wanted]);
      await audit(tx, actor, `revocations/${wanted.id}`, {
        before: known && view(known),
        after: view(known ?? wanted),
      });
      return known;
    });
    return view(earlier ?? wanted);
  }

  async list(query: PageQuery): Promise<Schemas['RevocationPage']> {
    return mapPage(await this.database.page(Revocation, 'id', query), view);
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.change(async (tx) => {
      await audit(tx, actor, `revocations/${id}`, { before: view(await tx.remove(Revocation, id, 'revocation')) });
    });
  }

  private async change<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const result = await this.database.write(async (tx) => {
      await tx.increment(CHANGES, 1);
      return work(tx);
    });
    await this.follow();
    return result;
  }

  /** One at a time, so that an older reading never replaces a newer. */
  private follow(): Promise<void> {
    const read = async (): Promise<void> => {
      const changes = await this.database.counter(CHANGES);
      if (changes === this.changes) return;
      this.ids = new Set((await this.database.findAll(Revocation, {})).map(({ id }) => id));
      this.changes = changes;
    };
    return (this.following = this.following.then(read, read));
  }
}

const view = ({ id, note, revokedAt }: Revocation): Schemas['Revocation'] => ({
  id,
  note: note ?? undefined,
  revokedAt: iso(revokedAt),
});

function idOf({ token, certificate, id }: Omit<Schemas['NewRevocation'], 'note'>): string {
  if ([token, certificate, id].filter((given) => given !== undefined).length !== 1) {
    throw invalid('the body must have one of token, certificate and id');
  }
  if (id !== undefined) return id;
  const jwt = token
    ?.trim()
    .replace(/^Bearer +/i, '')
    .replace(/\s/g, '');
  if (jwt !== undefined && !/^eyJ[\w-]+\.[\w-]+\.[\w-]+$/.test(jwt)) throw invalid('token is not a whole JWT');
  try {
    return jwt ? tokenId(jwt) : certificateId(new X509Certificate(certificate!));
  } catch {
    throw invalid('certificate is not a certificate in PEM');
  }
}

import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Actor, audit } from '../../platform/audit/audit.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { iso, LAST_INSTANT } from '../../platform/time/instant.js';
import { found, invalid, messageOf, Refusal } from '../../platform/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Log } from '../../platform/observability/log.js';
import { DcpSettings } from '../dcp-settings.js';
import { nameOf, readCredential, type VerifiableCredential } from '../domain/credential.js';
import { unwrapped } from '../domain/presentation.js';
import { broken } from '../domain/rules.js';
import { openJwt } from '../jwt.js';
import { CredentialChecks } from '../verifier/credential-checks.js';
import { HeldCredential } from './wallet.table.js';

const MAX_HELD = 1000;
/** A verifier waits for the presentation, and will make these checks itself. */
const CHECK_WAIT_MS = 1500;

type Standing = Pick<Schemas['HeldCredential'], 'status' | 'problem'>;

export interface Presentable {
  readonly text: string;
  readonly credential: VerifiableCredential;
}

/** The credentials in the node's own wallet. */
@Injectable()
export class HeldCredentials {
  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly settings: DcpSettings,
    private readonly checks: CredentialChecks,
    private readonly log: Log,
  ) {}

  async import(actor: Actor, { credential: given }: Schemas['CredentialImport']): Promise<Schemas['HeldCredential']> {
    this.settings.checkOwnWallet(409);
    const text = unwrapped(given.replace(/\s+/g, ''));
    const { status, problem } = await this.standingOf(text);
    const isEarly =
      status === 'credential-dates' && this.checks.read(text, this.settings.did).credential.period.until > Date.now();
    if (isFault(status) && !isEarly) throw new Refusal(400, problem!, { code: status });
    return this.view(
      await this.database.write(async (tx) => {
        const row = (await this.store(tx, [text]))[0]!;
        await audit(tx, actor, `credentials/${row.id}`, { after: this.summaryOf(row) });
        return row;
      }),
    );
  }

  async store(tx: Transaction, texts: string[]): Promise<HeldCredential[]> {
    const rows = [...new Set(texts)].map((text) => ({
      id: createHash('sha256').update(text).digest('hex'),
      jwt: this.secrets.seal(text),
    }));
    for (const row of rows) {
      if (!(await tx.find(HeldCredential, { id: row.id }))) await tx.insert(HeldCredential, [row]);
    }
    if ((await tx.count(HeldCredential)) > MAX_HELD) {
      throw invalid(`the node holds ${MAX_HELD} credentials, which is the limit`);
    }
    return rows;
  }

  async get(id: string): Promise<Schemas['HeldCredential']> {
    return this.view(found(await this.database.find(HeldCredential, { id }), 'credential'));
  }

  async list(query: PageQuery): Promise<Schemas['HeldCredentialPage']> {
    const { items, next } = await this.database.page(HeldCredential, 'id', query);
    return { items: await Promise.all(items.map((row) => this.view(row))), next };
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.write(async (tx) => {
      const before = this.summaryOf(await tx.remove(HeldCredential, id, 'credential'));
      await audit(tx, actor, `credentials/${id}`, { before });
    });
  }

  async all(): Promise<Presentable[]> {
    return (await this.database.findAll(HeldCredential, {}, { orderBy: 'id' })).map((row) => this.open(row));
  }

  /** One bad credential would fail a whole request, so those known to be bad are left out. */
  async presentable(isWanted: (credential: VerifiableCredential) => boolean): Promise<Presentable[]> {
    const wanted = (await this.all()).filter(({ credential }) => isWanted(credential));
    const standings = await Promise.all(wanted.map(({ text }) => this.standingOf(text)));
    const good = wanted.filter((_, index) => !isFault(standings[index]!.status));
    if (good.length === 0 && wanted.length > 0) {
      this.log.warn({ ...standings[0] }, 'a credential was asked for, and is withheld');
    }
    return good;
  }

  private open({ jwt }: HeldCredential): Presentable {
    const text = this.secrets.unseal(jwt);
    return { text, credential: readCredential(openJwt(text, 'credential').claims) };
  }

  private async standingOf(text: string): Promise<Standing> {
    try {
      const { jwt, credential } = this.checks.read(text, this.settings.did);
      if (credential.period.until <= Date.now()) throw broken('credential-dates', `${nameOf(credential)} has expired`);
      return await Promise.race([
        this.checks.checkInForce(jwt, credential).then(() => ({ status: 'valid' })),
        sleep(CHECK_WAIT_MS, { status: 'unchecked', problem: 'its issuer is slow to answer' }, { ref: false }),
      ]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const problem = error.cause ? `${error.message}: ${messageOf(error.cause)}` : error.message;
      return { status: isFault(error.code) ? error.code! : 'unchecked', problem };
    }
  }

  private async view(row: HeldCredential): Promise<Schemas['HeldCredential']> {
    return { ...this.summaryOf(row), ...(await this.standingOf(this.secrets.unseal(row.jwt))) };
  }

  private summaryOf(row: HeldCredential): Omit<Schemas['HeldCredential'], keyof Standing> {
    const { id: credentialId, issuer, types, profile, period } = this.open(row).credential;
    const validUntil = period.until <= LAST_INSTANT ? iso(period.until) : undefined;
    return { id: row.id, credentialId, issuer, types, profile, validUntil };
  }
}

/** The credential itself is at fault, and not this node's view of its issuer. */
const isFault = (code: string | undefined): boolean => code?.startsWith('credential-') ?? false;

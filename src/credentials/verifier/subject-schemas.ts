import { Injectable } from '@nestjs/common';
import type { ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import Ajv04 from 'ajv-draft-04';
import { explain } from '../../platform/contract/validation-messages.js';
import { idOf, itemsOf, objectOf, textsOf } from '../domain/claims.js';
import { nameOf, type VerifiableCredential } from '../domain/credential.js';
import { broken } from '../domain/rules.js';
import { BoundedFetches } from '../resolution/bounded-fetches.js';
import { documentCache } from '../resolution/document-cache.js';

const KEEP_MS = 300_000;
const MAX_SCHEMA_BYTES = 256 * 1024;
const MAX_SCHEMAS = 4;

interface Compiled {
  readonly validate: ValidateFunction;
  readonly size: number;
  /** Most describe the subject, but the W3C's kind describes the whole credential. */
  readonly whole: boolean;
}

/** Holds a credential to the JSON Schemas that its issuer has named in it. */
@Injectable()
export class SubjectSchemas {
  private readonly schemas = documentCache<Compiled>(KEEP_MS, 2 * 2 ** 20);

  constructor(private readonly fetches: BoundedFetches) {}

  async check(credential: VerifiableCredential): Promise<void> {
    const urls = itemsOf(credential.body.credentialSchema).map((entry) => idOf(entry) ?? '');
    if (urls.length > MAX_SCHEMAS) {
      throw broken('credential-schema', `${nameOf(credential)} has more than ${MAX_SCHEMAS} schemas`);
    }
    for (const url of urls) {
      const { validate, whole } = await this.schemas.get(url, () => this.fetch(url));
      if ((whole ? [credential.body] : credential.subjects).every((value) => validate(value))) continue;
      throw broken(
        'credential-schema',
        `${nameOf(credential)} does not fit its schema: ${explain(validate.errors!, 'the subject')}`,
      );
    }
  }

  private async fetch(url: string): Promise<Compiled> {
    const what = "a credential's schema";
    const headers = { accept: 'application/schema+json, application/json, */*' };
    const { json, size } = await this.fetches.fetchJson(url, {
      what,
      rule: 'credential-schema',
      maxBytes: MAX_SCHEMA_BYTES,
      headers,
    });
    const { $schema, $async, ...schema } = json;
    const draft = textsOf($schema).join();
    const Validator = draft.includes('draft-04') ? Ajv04.default : /draft-0|2019-09/.test(draft) ? Ajv2019 : Ajv2020;
    try {
      const ajv = new Validator({
        strict: false,
        validateSchema: false,
        validateFormats: false,
        logger: false,
        verbose: true,
      });
      return { validate: ajv.compile(schema), size, whole: 'credentialSubject' in objectOf(schema.properties) };
    } catch (cause) {
      throw broken('credential-schema', `${what} cannot be used`, cause);
    }
  }
}

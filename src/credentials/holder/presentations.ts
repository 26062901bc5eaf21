import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { invalid, Refusal } from '../../platform/refusal.js';
import { type Claims, itemsOf } from '../domain/claims.js';
import { type Profile, VC11 } from '../domain/credential.js';
import { DCP_CONTEXT, presentationEnvelope, writePresentation } from '../domain/presentation.js';
import { isNamedBy, readScope, type Scope } from '../domain/scopes.js';
import { OwnDid } from '../own-did.js';
import { HeldCredentials } from './held-credentials.js';

const PRESENTATION_SECONDS = 300;

/** Answers a verifier's query. */
@Injectable()
export class Presentations {
  constructor(
    private readonly held: HeldCredentials,
    private readonly own: OwnDid,
  ) {}

  async answer(
    caller: Caller,
    query: Schemas['PresentationQueryMessage'],
  ): Promise<Schemas['PresentationResponseMessage']> {
    const [asked, granted] = [scopesOf(query), caller.claims.granted as Scope[]];
    const shown = await this.held.presentable((credential) => {
      const names = (scope: Scope): boolean => isNamedBy(credential, scope);
      return asked.some(names) && (granted.length === 0 || granted.some(names));
    });
    const presentation: string[] = [];
    for (const profile of new Set(shown.map(({ credential }) => credential.profile))) {
      const texts = shown.filter(({ credential }) => credential.profile === profile).map(({ text }) => text);
      presentation.push(await this.present(caller.id, profile, texts));
    }
    return { '@context': DCP_CONTEXT, type: 'PresentationResponseMessage', presentation };
  }

  private async present(verifier: string, profile: Profile, texts: string[]): Promise<string> {
    const sign = (claims: Claims, typ?: string): Promise<string> =>
      this.own.signFor(verifier, PRESENTATION_SECONDS, claims, typ);
    const claims = writePresentation(profile, this.own.did, texts);
    return profile === VC11 ? sign(claims) : sign(presentationEnvelope(await sign(claims, 'vp+jwt')));
  }
}

function scopesOf({ scope = [], presentationDefinition: definition }: Schemas['PresentationQueryMessage']): Scope[] {
  if (definition && scope.length > 0) throw invalid('scope and presentationDefinition cannot both be given');
  if (definition?.id && itemsOf(definition.input_descriptors).length > 0) {
    throw new Refusal(501, 'presentation definitions are not supported; ask by scope');
  }
  if (scope.length === 0) throw invalid('scope is required, and must not be empty');
  return scope.flatMap((text) => readScope(text) ?? []);
}

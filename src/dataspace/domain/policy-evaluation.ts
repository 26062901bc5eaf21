import type { Policy, PolicyNode, PolicyObject } from '../../evidence/policy-rules.js';
import { isTimeOperand, rulesOf } from '../../evidence/policy-rules.js';
import { bareTerm } from '../../evidence/policy-vocabulary.js';
import { DAY, FIRST_INSTANT, LAST_INSTANT } from '../../platform/time/instant.js';

/** In this order, "all of" is the least and "any of" the greatest. */
const [NO, UNKNOWN, YES] = [0, 1, 2];

/** What a consumer promises by agreeing. No provider could check these, so they are carried and shown, and taken as kept. */
export const UNDERTAKINGS = ['purpose', 'UsagePurpose', 'FrameworkAgreement', 'ContractReference'];

const OFFSET = /^contractAgreement\+(-?\d{1,9})([smhd])$/;
const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: DAY };

export const COMPARISONS = new Map<unknown, (now: number, bound: number) => boolean>([
  ['gt', (now, bound) => now > bound],
  ['gteq', (now, bound) => now >= bound],
  ['lt', (now, bound) => now < bound],
  ['lteq', (now, bound) => now <= bound],
  ['eq', (now, bound) => now === bound],
  ['neq', (now, bound) => now !== bound],
]);

export interface Agreed {
  readonly policy: Policy;
  readonly agreedAt: number;
  /** Left operands and duties that the operator takes as met. */
  readonly waive: readonly string[];
}

/** Before there is an agreement, an offset from it stands for no instant. */
type Proposed = Omit<Agreed, 'agreedAt'> & { readonly agreedAt: number | null };

export interface Permission {
  /** `unknown` when it depends on something that the node cannot evaluate. */
  readonly verdict: 'no' | 'unknown' | 'yes';
  /** When the verdict first gets worse. */
  readonly until: number | null;
  /** When it is `no` for good. */
  readonly end: number | null;
  readonly unevaluated: string[];
}

/** The instant that a time constraint's right operand stands for, if it is one. */
export function boundOf(operand: PolicyNode | undefined, agreedAt: number | null): number | undefined {
  if (typeof operand !== 'string') return undefined;
  const [, amount, unit] = OFFSET.exec(operand) ?? [];
  if (unit && agreedAt !== null) {
    return Math.max(FIRST_INSTANT, Math.min(LAST_INSTANT - 1, agreedAt + Number(amount) * UNIT_MS[unit]!));
  }
  // The normal form has written every instant that could be read in this way.
  return /^\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z$/.test(operand) && !isNaN(Date.parse(operand))
    ? Date.parse(operand)
    : undefined;
}

/** Whether an agreement lets its consumer have the data. The answer can change only at the policy's own time bounds. */
export function permissionAt(agreed: Proposed, now: number): Permission {
  const rules = rulesOf(agreed.policy);
  const present = new Evaluation(agreed, now);
  const level = present.policy(rules);
  const changes = [...present.bounds].flatMap((bound) => [bound, bound + 1]).sort((a, b) => a - b);
  const levels = changes.map((time) => new Evaluation(agreed, time).policy(rules));
  return {
    verdict: (['no', 'unknown', 'yes'] as const)[level]!,
    until: changes.find((time, index) => time > now && levels[index]! < level) ?? null,
    end: changes[levels.findLastIndex((later) => later > NO) + 1] ?? null,
    unevaluated: level === UNKNOWN ? [...present.unevaluated] : [],
  };
}

/** From when an offer permits no use, whenever it is agreed to. */
export const endOfOffer = (policy: Policy): number | null => permissionAt({ policy, agreedAt: null, waive: [] }, 0).end;

/**
 * What an undertaking or a waived condition counts as, since the consumer is taken to keep to it. In a permission it
 * decides nothing. In a prohibition it does not hold, so the prohibition does not apply through it.
 */
type Kept = number | undefined;

/** Three-valued. A part that decides nothing is undefined. */
class Evaluation {
  readonly bounds = new Set<number>();
  readonly unevaluated = new Set<string>();

  constructor(
    private readonly agreed: Proposed,
    private readonly now: number,
  ) {}

  policy({ permission = [], prohibition = [], obligation, ...others }: PolicyObject): number {
    const permitted = permission.filter(isAboutUse).map((rule) => this.rule(rule, undefined) ?? YES);
    const prohibited = prohibition.filter(isAboutUse).map((rule) => this.rule(rule, NO) ?? YES);
    return Math.min(
      permitted.length > 0 ? Math.max(...permitted) : (this.unknown('use') ?? YES),
      YES - Math.max(NO, ...prohibited),
      ...Object.keys(others).map((name) => this.unknown(name) ?? YES),
    );
  }

  private rule(rule: PolicyNode, kept: Kept): number | undefined {
    if (typeof rule === 'string') return this.unknown(rule, kept);
    const { action = [], constraint = [], ...others } = rule;
    const refined = action.some((item) => typeof item !== 'string') ? ['action'] : [];
    return all([
      ...constraint.map((part) => this.constraint(part, kept)),
      ...[...refined, ...Object.keys(others)].map((name) => this.unknown(name, kept)),
    ]);
  }

  private constraint(node: PolicyNode, kept: Kept): number | undefined {
    if (typeof node === 'string') return this.unknown(node, kept);
    const [logic, ...more] = Object.keys(node);
    if (more.length > 0 || !['and', 'andSequence', 'or', 'xone'].includes(logic!)) return this.comparison(node, kept);

    const parts = node[logic!]!.map((part) => this.constraint(part, kept));
    const decisive = parts.filter((part) => part !== undefined);
    if (logic!.startsWith('and') || decisive.length === 0) return all(parts);
    // Only the operator's own waiver can stand in for an alternative that fails.
    const waived = node[logic!]!.some((part) => typeof part !== 'string' && this.isWaived(part.leftOperand?.[0]));
    if (logic === 'or') return waived && kept === undefined ? undefined : Math.max(...decisive);
    const met = decisive.filter((part) => part === YES).length;
    return met > 1 ? NO : decisive.includes(UNKNOWN) ? UNKNOWN : met === 1 ? YES : NO;
  }

  private comparison(
    { leftOperand = [], operator = [], rightOperand = [], dataType, ...others }: PolicyObject,
    kept: Kept,
  ): number | undefined {
    const name = leftOperand.length === 1 && typeof leftOperand[0] === 'string' ? leftOperand[0] : 'a constraint';
    if (UNDERTAKINGS.includes(name)) return kept;
    const [compare, bound] = [COMPARISONS.get(operator[0]), boundOf(rightOperand[0], this.agreed.agreedAt)];
    const plain = operator.length === 1 && rightOperand.length === 1 && Object.keys(others).length === 0;
    if (!isTimeOperand(name) || !plain || !compare || bound === undefined) return this.unknown(name, kept);
    this.bounds.add(bound);
    return compare(this.now, bound) ? YES : NO;
  }

  private unknown(name: string, kept?: Kept): number | undefined {
    if (this.isWaived(name)) return kept;
    this.unevaluated.add(name);
    return UNKNOWN;
  }

  private isWaived(name: PolicyNode | undefined): boolean {
    return this.agreed.waive.some((waived) => bareTerm(waived) === name);
  }
}

/** A rule whose action cannot be read may be about anything. */
function isAboutUse(rule: PolicyNode): boolean {
  return (
    typeof rule === 'string' ||
    (rule.action ?? []).some((action) => typeof action !== 'string' || action === 'use' || action === 'read')
  );
}

function all(parts: (number | undefined)[]): number | undefined {
  const decisive = parts.filter((part) => part !== undefined);
  return decisive.length > 0 ? Math.min(...decisive) : undefined;
}

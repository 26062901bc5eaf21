import type { Policy, PolicyNode, PolicyObject } from '../../evidence/policy-rules.js';
import { isTimeOperand, rulesOf } from '../../evidence/policy-rules.js';
import { bareTerm, CATENA_X } from '../../evidence/policy-vocabulary.js';
import { isEndOperand, timeBoundOf } from './time-bounds.js';

/** In this order, "all of" is the least and "any of" the greatest. */
const [NO, UNKNOWN, YES] = [0, 1, 2];

/** What a consumer promises by agreeing. No provider could check these, so they are carried and shown, and taken as kept. */
const UNDERTAKINGS = ['purpose', ...CATENA_X.legal, ...CATENA_X.credentials];

const LOGIC = ['and', 'andSequence', 'or', 'xone'];

export interface Agreed {
  readonly policy: Policy;
  readonly agreedAt: number;
  /** Left operands and duties that the operator takes as met. */
  readonly waive: readonly string[];
  /** Of an agreement that an earlier release made. What that left to the operator stays the operator's to judge. */
  readonly earlier?: { readonly unevaluated: readonly string[] };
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

  policy({ permission = [], prohibition = [], obligation = [], ...others }: PolicyObject): number {
    const permitted = permission.filter(isAboutUse).map((rule) => this.rule(rule, undefined) ?? YES);
    const prohibited = prohibition.filter(isAboutUse).map((rule) => this.rule(rule, NO) ?? YES);
    return Math.min(
      permitted.length > 0 ? Math.max(...permitted) : (this.unknown('use') ?? YES),
      YES - Math.max(NO, ...prohibited),
      this.ends([...obligation, ...(others.duty ?? [])]) ?? YES,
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
      kept === undefined ? this.ends(others.duty ?? []) : undefined,
    ]);
  }

  /** Duties are the parties' own affair, apart from the bounds that they put on the time of use. */
  private ends(duties: PolicyNode[]): number | undefined {
    return all(
      duties.flatMap((duty) => {
        // In a duty to delete, say, `dateTime` is when that is due.
        const timesUse = !this.agreed.earlier && isAboutUse(duty);
        const isBound = (name: string): boolean => isEndOperand(name) || (timesUse && isTimeOperand(name));
        const constraints = typeof duty === 'string' ? [] : (duty.constraint ?? []);
        return constraints.flatMap((part) => partsWith(isBound, part)).map((part) => this.constraint(part, undefined));
      }),
    );
  }

  private constraint(node: PolicyNode, kept: Kept): number | undefined {
    if (typeof node === 'string') return this.unknown(node, kept);
    const [logic, ...more] = Object.keys(node);
    if (more.length > 0 || !LOGIC.includes(logic!)) return this.comparison(node, kept);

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
    const held = this.agreed.earlier?.unevaluated.includes(name);
    if (UNDERTAKINGS.includes(name)) return held ? this.unknown(name, kept) : kept;
    // What an end date means in a prohibition is anyone's guess.
    if (isEndOperand(name) && (kept !== undefined || this.isWaived(name))) return this.unknown(name, kept);
    const plain = operator.length === 1 && rightOperand.length === 1 && Object.keys(others).length === 0;
    const time = plain && timeBoundOf(name, operator[0], rightOperand[0], this.agreed.agreedAt);
    if (!time) return this.unknown(name, kept);
    this.bounds.add(time.bound);
    if (!time.compare(this.now, time.bound)) return NO;
    return held ? this.unknown(name, kept) : YES;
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

/** What is left of a constraint with only these left operands. A choice that has another alternative sets no bound. */
function partsWith(isWanted: (name: string) => boolean, node: PolicyNode): PolicyNode[] {
  if (typeof node === 'string') return [];
  const logic = LOGIC.find((name) => node[name]);
  if (!logic) return node.leftOperand?.some((name) => typeof name === 'string' && isWanted(name)) ? [node] : [];
  const parts = node[logic]!.map((part) => partsWith(isWanted, part));
  if (logic.startsWith('and')) return parts.flat();
  return parts.every((left) => left.length > 0) ? [{ [logic]: parts.map((and) => ({ and })) }] : [];
}

function all(parts: (number | undefined)[]): number | undefined {
  const decisive = parts.filter((part) => part !== undefined);
  return decisive.length > 0 ? Math.min(...decisive) : undefined;
}

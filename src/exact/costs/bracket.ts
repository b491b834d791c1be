// PLACEHOLDER with the final interface.
import { firstColor } from '../../heuristics/first-color.js';
import { compile, type Core } from '../../model/core.js';
import type { CostEvidence } from '../../model/cost-evidence.js';
import { costOf, type Costing } from '../../model/costs.js';
import { compareExact, fromRational, toFloat, toRational, type Exact } from '../../model/exact-number.js';
import { countColors, type Assignment, type Instance } from '../../model/instance.js';
import { add, integer, multiply } from '../../model/rational.js';
import { usageMeter } from '../../model/usage.js';
import type { Standing } from '../control.js';
import { simpleBound } from '../simple-bounds.js';

/** The least busy time if requests could change servers at any instant. It is proven where the two ends meet. */
export interface Repacking {
  readonly lower: Exact;
  readonly upper: Exact;
}

/** Where a solve for a cost stands. It starts from a quick coloring and from the load, with no search. */
export class CostBracket implements Standing {
  readonly core: Core;
  private best: number[];
  private known: CostEvidence;

  constructor(
    readonly instance: Instance,
    readonly costing: Costing,
  ) {
    this.core = compile(instance);
    this.best = [...firstColor.color(instance, 1).assignment];
    const servers = integer(simpleBound(this.core).bound);
    const bound =
      costing.objective === 'busy-time'
        ? usageMeter(instance)(this.best).busyTimeBound
        : fromRational(add(servers, multiply(servers, toRational(costing.gamma))));
    this.known = { kind: 'busy-periods', bound };
  }

  /** The cost of the best coloring. */
  get upper(): Exact {
    return costOf(this.instance, this.best, this.costing);
  }

  get lower(): Exact {
    return this.known.bound;
  }

  get isOpen(): boolean {
    return compareExact(this.lower, this.upper) < 0;
  }

  get progress() {
    return { lowerBound: toFloat(this.lower), colors: countColors(this.best), cost: toFloat(this.upper) };
  }

  evidence(): CostEvidence {
    return this.known;
  }

  /** For busy time. */
  repacking(): Repacking | undefined {
    if (this.costing.objective !== 'busy-time') return undefined;
    return { lower: usageMeter(this.instance)(this.best).busyTimeBound, upper: this.upper };
  }

  /** Takes a bound with no certificate, if it is higher. */
  claim(evidence: CostEvidence & { by: string }): void {
    if (compareExact(evidence.bound, this.lower) > 0) this.known = evidence;
  }

  /** Takes over what is better in a valid coloring. */
  adopt(assignment: Assignment): void {
    if (compareExact(costOf(this.instance, assignment, this.costing), this.upper) < 0)
      this.best = [...assignment];
  }

  assignment(): number[] {
    return this.best;
  }
}

import type { Instance } from '../../model/instance.js';
import type { Bound } from '../../ratio-bounds/bound.js';
import type { Failures } from '../failures.js';
import { worstVerdict, type Verdict } from '../../ratio-bounds/verdict.js';

export type Origin = 'exhaustive' | 'random' | 'adversarial';

export interface AuditSettings {
  /** 1 by default. The number of instances grows about in proportion. */
  readonly effort: number;
  readonly seed: number;
  /** Judges a randomised algorithm by its expected colors, and not by each run. */
  readonly expectation?: boolean;
}

/** A claim tried on one instance. */
export interface Trial {
  readonly origin: Origin;
  readonly instance: Instance;
  readonly verdict: Verdict;
  /** Colors over an upper bound on the optimum, so the true ratio is no smaller. */
  readonly ratio?: number;
  readonly algorithm?: string;
  /** Set if the instance was scheduled. The ratio is then of makespans. */
  readonly servers?: number;
}

export interface Heading extends Pick<Bound, 'id' | 'source' | 'label'> {
  /** Its finite form. */
  readonly statement: string;
}

/** A claim that is not a bound on an algorithm. */
export interface Statement extends Heading {
  trials(settings: AuditSettings, failures: Failures): AsyncGenerator<Trial>;
}

/** How a claim has fared. */
export class Tally {
  readonly origins: Record<Origin, number> = { exhaustive: 0, random: 0, adversarial: 0 };
  verdict: Verdict = 'none';
  /** The trial with the worst ratio. */
  worst?: Trial;
  /** The smallest counterexample, or else the instance with the worst ratio. */
  witness?: Trial;

  constructor(readonly claim: Heading) {}

  get worstRatio(): number | undefined {
    return this.worst?.ratio;
  }

  get instances(): number {
    return this.origins.exhaustive + this.origins.random + this.origins.adversarial;
  }

  /** Takes the trials on one instance. */
  add(trials: readonly Trial[]): void {
    if (trials.length > 0) this.origins[trials[0].origin]++;
    for (const trial of trials) {
      if (trial.ratio !== undefined && trial.ratio > (this.worstRatio ?? -1)) this.worst = trial;
      if (this.isBetterWitness(trial)) this.witness = trial;
      this.verdict = worstVerdict([this.verdict, trial.verdict]);
    }
  }

  private isBetterWitness({ verdict, ratio = 0, instance }: Trial): boolean {
    const { witness } = this;
    if (!witness) return true;
    if (witness.verdict === 'violated')
      return verdict === 'violated' && instance.requests.length < witness.instance.requests.length;
    return (
      verdict === 'violated' ||
      (ratio - (witness.ratio ?? 0) || instance.requests.length - witness.instance.requests.length) > 0
    );
  }
}

/** The largest optimum and dimension of the adversarial families that an audit tries. */
export interface LadderReach {
  readonly opt: number;
  readonly dimensions: number;
}

/** A ladder's size grows with the square of each. */
export function ladderReach(effort: number): LadderReach {
  const factor = Math.sqrt(Math.max(1, effort));
  return { opt: Math.round(12 * factor), dimensions: Math.min(30, Math.round(4 * factor)) };
}

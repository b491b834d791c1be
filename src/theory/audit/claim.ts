// What an audit deals in: claims, trials of a claim on one instance, and the tally of a claim's trials.
import type { Algorithm } from '../../algorithms/algorithm.js';
import type { Exact } from '../../model/exact-number.js';
import type { Instance } from '../../model/instance.js';
import type { ObjectiveSettings } from '../../objectives/index.js';
import type { Bound, Citation } from '../../ratio-bounds/bound.js';
import { worstVerdict, type Verdict } from '../../ratio-bounds/verdict.js';
import type { ExactSpan } from '../../statistics/span.js';
import type { FailureLog } from '../runs.js';

/** Only a user's conjecture is audited for another objective than servers. */
export interface AuditSettings extends Pick<ObjectiveSettings, 'objective' | 'gamma'> {
  /** The number of instances grows about in proportion. */
  readonly effort: number;
  readonly seed: number;
  /** Judges a randomised algorithm by its expected colors, and not by each run. */
  readonly expectation?: boolean;
}

/** Where an instance comes from: a list of all small ones, a random generator, or a construction meant to be bad. */
export type InstanceOrigin = 'exhaustive' | 'random' | 'adversarial';

export interface TestCase {
  readonly origin: InstanceOrigin;
  readonly instance: Instance;
}

/** A claim tried on one instance. */
export interface Trial extends TestCase {
  readonly verdict: Verdict;
  /** The cost over an upper bound on the optimum, so the true ratio is no smaller. */
  readonly ratio?: number;
  readonly algorithm?: string;
  /** For busy time and fire-ups: the algorithm's cost, and the bracket of the least. */
  readonly cost?: Exact;
  readonly least?: ExactSpan;
  /** Set if the instance was scheduled. */
  readonly servers?: number;
}

/** How the audit's table names and states a claim. */
export interface ClaimHeading extends Citation {
  readonly statement: string;
  /** Set if a randomised algorithm is judged. */
  readonly about?: 'every run' | 'the expectation';
}

/** A claim that makes its own instances, and judges them itself. */
export interface Statement extends ClaimHeading {
  /** The built-in algorithm that it runs, if an audit of that one is to include it. */
  readonly algorithm?: string;
  trials(settings: AuditSettings, failures: FailureLog): AsyncGenerator<Trial>;
}

/** A bound on the colors, or another cost, of some algorithms. These claims share their instances, so that each optimum is found once. */
export interface ColoringClaim extends Bound {
  /** The first one also gets duels and a hunt. */
  readonly subjects: readonly Algorithm[];
}

export type AuditClaim = Statement | ColoringClaim;

const sizeOf = ({ instance }: Trial): number => instance.requests.length;

function isBetterWitness(trial: Trial, witness: Trial): boolean {
  const isViolation = trial.verdict === 'violated';
  if (witness.verdict === 'violated') return isViolation && sizeOf(trial) < sizeOf(witness);
  if (isViolation) return true;
  const gain = (trial.ratio ?? 0) - (witness.ratio ?? 0);
  return gain === 0 ? sizeOf(trial) > sizeOf(witness) : gain > 0;
}

/** The trials of one claim, summed up. */
export class Tally {
  /** The number of instances from each origin. */
  readonly origins: Record<InstanceOrigin, number> = { exhaustive: 0, random: 0, adversarial: 0 };
  verdict: Verdict = 'none';
  /** The trial with the worst ratio. */
  worst?: Trial;
  /** The smallest counterexample, or else the largest instance with the worst ratio. */
  witness?: Trial;

  constructor(readonly heading: ClaimHeading) {}

  /** Takes the trials on one instance. */
  add(trials: readonly Trial[]): void {
    if (trials.length > 0) this.origins[trials[0].origin]++;
    for (const trial of trials) {
      if (trial.ratio !== undefined && trial.ratio > (this.worst?.ratio ?? -1)) this.worst = trial;
      if (!this.witness || isBetterWitness(trial, this.witness)) this.witness = trial;
      this.verdict = worstVerdict([this.verdict, trial.verdict]);
    }
  }
}

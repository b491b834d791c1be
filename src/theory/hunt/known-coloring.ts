// What the hunts for a bad coloring share. Each instance is built with a `knownAssignment`, whose cost proves the ratio.
import { colorUnchecked, requireValid } from '../../algorithms/color.js';
import { toFloat } from '../../model/exact-number.js';
import type { Assignment, Instance } from '../../model/instance.js';
import { coloringObjectiveOf } from '../../objectives/index.js';
import { sampleCosts, type SeedRange } from '../randomness.js';
import { unlessFailed } from '../runs.js';
import { MOST_SHRUNK_ON_AVERAGE, shrink } from '../shrink.js';
import { Search, type MeasuredInstance } from './search.js';

/** Runs of a randomised rule: on an instance that may be kept, and on one that may be a record. */
const RUNS_TO_KEEP = 4;
const RUNS_FOR_A_RECORD = 40;
/** A randomised rule's seeds start here, apart from those of the final estimate. */
const FIRST_SEED = 2 ** 24;
/** All candidates of the shrinking get the same seeds, so that their means can be compared. */
const SHRINKING_SEEDS = { first: FIRST_SEED - RUNS_FOR_A_RECORD, count: RUNS_FOR_A_RECORD };

/** The algorithm's coloring. For a randomised rule, `cost` is a mean over further runs. */
export interface Run extends MeasuredInstance {
  readonly assignment: Assignment;
}

export abstract class KnownColoringSearch extends Search {
  override readonly objective = coloringObjectiveOf(this.settings);
  private nextSeed = FIRST_SEED;

  /** Whether a part of the record may stand for it. */
  protected abstract isAsBad(part: MeasuredInstance, whole: MeasuredInstance): boolean;

  protected async shrink(record: MeasuredInstance): Promise<MeasuredInstance> {
    const { isRandom } = this.settings;
    if (isRandom && record.instance.requests.length > MOST_SHRUNK_ON_AVERAGE) return record;
    const seeds = isRandom ? SHRINKING_SEEDS : { first: 1, count: 1 };
    const measure = async (instance: Instance): Promise<MeasuredInstance> =>
      (await unlessFailed(this.meanOver(seeds, instance))) ?? this.againstKnown(instance, 0);
    const whole = await measure(record.instance);
    return shrink(whole, async (candidate) => {
      const part = await measure(candidate);
      return this.isAsBad(part, whole) ? part : undefined;
    });
  }

  /** Runs the algorithm, and offers the result as a record. Undefined if it is neither a record nor wanted. */
  protected async runOn(instance: Instance, isWanted?: (run: Run) => boolean): Promise<Run | undefined> {
    const { isRandom } = this.settings;
    // Seed 1 is the default of `solve`, so that a user can replay the run.
    const seed = isRandom ? this.takeSeeds(1).first : 1;
    const assignment = await this.colorUnchecked(instance, seed);
    // Checking is the dearest part of a step, so it waits until a coloring is malformed or is to be kept.
    const isMalformed = !Array.isArray(assignment) || assignment.length !== instance.requests.length;
    if (isMalformed) requireValid(instance, assignment);
    let measured = this.againstKnown(instance, toFloat(this.objective.costOf(instance, assignment)));
    if (isWanted && !this.isRecord(measured) && !isWanted({ ...measured, assignment })) return undefined;
    requireValid(instance, assignment);

    if (isRandom) measured = await this.meanOver(this.takeSeeds(RUNS_TO_KEEP), instance);
    if (isRandom && this.isRecord(measured))
      measured = await this.meanOver(this.takeSeeds(RUNS_FOR_A_RECORD), instance);
    this.offer(measured);
    return { ...measured, assignment };
  }

  private async colorUnchecked(instance: Instance, seed: number): Promise<Assignment> {
    const { algorithm, objective } = this;
    const options = { seed, timeLimit: 1 };
    // Only an exact method's coloring depends on the objective.
    if (algorithm.kind === 'exact')
      return (await objective.run(algorithm, instance, options)).answer.assignment;
    return (await colorUnchecked(algorithm, instance, options)).assignment;
  }

  /** The known coloring bounds the optimum from above only, so a hunt can refute a bound but not confirm it. */
  private againstKnown(instance: Instance, cost: number): MeasuredInstance {
    const upper = toFloat(this.objective.costOf(instance, instance.knownAssignment!));
    // A hunt's requests last at least 1, so no coloring costs less than that by any objective.
    return { instance, cost, optimum: { lower: 1, upper } };
  }

  private async meanOver(seeds: SeedRange, instance: Instance): Promise<MeasuredInstance> {
    const { mean } = await sampleCosts(this.objective, this.algorithm, instance, seeds);
    return this.againstKnown(instance, mean);
  }

  /** No seed is used twice, so the search cannot build on one unlucky run. */
  private takeSeeds(count: number): SeedRange {
    const first = this.nextSeed;
    this.nextSeed += count;
    return { first, count };
  }
}

// The hunt for many colors. It builds an instance one request at a time, together with a hidden coloring on few
// servers, which proves the ratio. Each step takes a position from the archive, makes a few moves, and runs the algorithm.
import { colorUnchecked, requireValid } from '../../../algorithms/color.js';
import { compactColors, countColors, type Assignment, type Instance } from '../../../model/instance.js';
import { sampleColors, type SeedRange } from '../../randomness.js';
import { unlessFailed } from '../../runs.js';
import { MOST_SHRUNK_ON_AVERAGE, shrink } from '../../shrink.js';
import { randomSpace } from '../search-space.js';
import { Search, type MeasuredInstance } from '../search.js';
import { Archive, rate } from './archive.js';
import { randomMoves } from './moves.js';
import { canContinue, openings, positionAfter } from './openings.js';
import { Position } from './position.js';

/** Each round starts from nothing, with so many hidden servers. Each time that the list repeats, the steps double. */
const ROUNDS = [
  { opt: 1, steps: 100 },
  { opt: 2, steps: 1500 },
  { opt: 3, steps: 500 },
  { opt: 2, steps: 1500 },
  { opt: 4, steps: 200 },
];
/** Before each round, the search continues one of the openings for this many steps. */
const OPENING_STEPS = 300;
/** Runs of a randomised rule: on a position that may be kept, and on one that may be a record. */
const RUNS_TO_KEEP = 4;
const RUNS_FOR_A_RECORD = 40;
/** A randomised rule's seeds start here, apart from those of the final estimate. */
const FIRST_SEED = 2 ** 24;
/** All candidates of the shrinking get the same seeds, so that their means can be compared. */
const SHRINKING_SEEDS = { first: FIRST_SEED - RUNS_FOR_A_RECORD, count: RUNS_FOR_A_RECORD };

/** The algorithm's coloring. For a randomised rule, `colors` is a mean over further runs. */
interface Run {
  readonly assignment: Assignment;
  readonly colors: number;
}

/** The hidden coloring bounds the optimum from above only, so a hunt can refute a bound but not confirm it. */
function againstHidden(instance: Instance, cost: number): MeasuredInstance {
  return { instance, cost, optimum: { lower: 1, upper: countColors(instance.knownAssignment!) } };
}

export class ColoringSearch extends Search {
  private nextSeed = FIRST_SEED;

  async explore(): Promise<void> {
    const { settings, random } = this;
    const opened = settings.fromScratch ? [] : await this.playOpenings();
    for (let round = 0; !this.isOver; round++) {
      const { opt: usualOpt, steps } = ROUNDS[round % ROUNDS.length];
      const scale = 2 ** Math.floor(round / ROUNDS.length);
      if (opened.length > 0) await this.grow(opened[round % opened.length], OPENING_STEPS * scale);
      const opt = settings.opt ?? usualOpt;
      const empty = new Position(randomSpace(settings, opt, random), opt);
      await this.grow(new Archive(rate(empty, 0)), steps * scale);
    }
  }

  protected async shrink(record: MeasuredInstance): Promise<MeasuredInstance> {
    const { isRandom } = this.settings;
    if (isRandom && record.instance.requests.length > MOST_SHRUNK_ON_AVERAGE) return record;
    const seeds = isRandom ? SHRINKING_SEEDS : { first: 1, count: 1 };
    const measure = async (instance: Instance): Promise<MeasuredInstance> =>
      (await unlessFailed(this.meanOver(seeds, instance))) ?? againstHidden(instance, 0);
    const whole = await measure(record.instance);
    return shrink(whole, async (candidate) => {
      const part = await measure(candidate);
      return part.cost >= whole.cost ? part : undefined;
    });
  }

  /** An archive for each opening that can be continued, the highest ratio first. */
  private async playOpenings(): Promise<Archive[]> {
    const opened: { ratio: number; archive: Archive }[] = [];
    for await (const instance of openings(this)) {
      const run = await this.failures.attempt(instance, this.runOn(instance));
      if (this.isOver) break;
      if (!run || !canContinue(instance)) continue;
      const position = positionAfter(instance, this).colored(compactColors(run.assignment));
      const archive = new Archive(rate(position, run.colors));
      opened.push({ ratio: run.colors / position.hiddenServers, archive });
    }
    return opened.sort((a, b) => b.ratio - a.ratio).map(({ archive }) => archive);
  }

  private grow(archive: Archive, steps: number): Promise<void> {
    const { random, failures } = this;
    return this.repeat(steps, async () => {
      const parent = archive.pick(random);
      const position = randomMoves(parent.position, parent.colors, random);
      if (!position || position.size === 0) return;
      const rated = (run: Run) => rate(position.colored(compactColors(run.assignment)), run.colors);
      const isWanted = (run: Run): boolean => archive.wants(rated(run), random);
      const instance = position.toInstance();
      const run = await failures.attempt(instance, this.runOn(instance, isWanted));
      if (run) archive.add(rated(run));
    });
  }

  /** Runs the algorithm, and offers the result as a record. Undefined if it is neither a record nor wanted. */
  private async runOn(instance: Instance, isWanted?: (run: Run) => boolean): Promise<Run | undefined> {
    const { isRandom } = this.settings;
    // Seed 1 is the default of `solve`, so that a user can replay the run.
    const seed = isRandom ? this.takeSeeds(1).first : 1;
    const { assignment } = await colorUnchecked(this.algorithm, instance, { seed, timeLimit: 1 });
    // Checking is the dearest part of a step, so it waits until a coloring is malformed or is to be kept.
    const isMalformed = !Array.isArray(assignment) || assignment.length !== instance.requests.length;
    if (isMalformed) requireValid(instance, assignment);
    let measured = againstHidden(instance, countColors(assignment));
    const run = { assignment, colors: measured.cost };
    if (isWanted && !this.isRecord(measured) && !isWanted(run)) return undefined;
    requireValid(instance, assignment);

    if (isRandom) measured = await this.meanOver(this.takeSeeds(RUNS_TO_KEEP), instance);
    if (isRandom && this.isRecord(measured))
      measured = await this.meanOver(this.takeSeeds(RUNS_FOR_A_RECORD), instance);
    this.offer(measured);
    return { assignment, colors: measured.cost };
  }

  private async meanOver(seeds: SeedRange, instance: Instance): Promise<MeasuredInstance> {
    const { mean } = await sampleColors(this.algorithm, instance, seeds);
    return againstHidden(instance, mean);
  }

  /** No seed is used twice, so the search cannot build on one unlucky run. */
  private takeSeeds(count: number): SeedRange {
    const first = this.nextSeed;
    this.nextSeed += count;
    return { first, count };
  }
}

// The hunt for much busy time or many fire-ups: local search over the sizes, starts and durations of a few requests.
import { KnownColoringSearch, type Run } from '../known-coloring.js';
import { randomSpace } from '../search-space.js';
import { provenRatio, type MeasuredInstance } from '../search.js';
import { seated, toInstance, type Draft } from './draft.js';
import { randomMoves, SHORTEST, type Workshop } from './moves.js';
import { KNOWN_BAD_CASE, randomDraft } from './openings.js';

export const DEFAULT_MU = 10;
/** Round r takes r times as many. */
const STEPS_PER_ROUND = 500;
/** A step may lower the ratio by up to this share, so that the search can leave a local maximum. */
const MOST_SETBACK = 0.01;
/** On Problem 1, a server's limit is about one of these, in turn. The bad case for busy time has its square in requests. */
const SERVER_LIMITS = [5, 2, 3];
/** Every so many rounds start from the known bad case. */
const OPENING_INTERVAL = 4;

export class CostSearch extends KnownColoringSearch {
  readonly costing = this.objective.costing!;

  async explore(): Promise<void> {
    const { settings, random } = this;
    const longest = Math.floor(SHORTEST * (settings.mu ?? DEFAULT_MU));
    for (let round = 0; !this.isOver; round++) {
      const space = randomSpace(settings, SERVER_LIMITS[round % SERVER_LIMITS.length], random);
      const workshop = { space, longest, random };
      const hasOpening = !settings.fromScratch && round % OPENING_INTERVAL === 0;
      const start = hasOpening ? KNOWN_BAD_CASE[this.costing.objective](workshop) : randomDraft(workshop);
      await this.climb(start, workshop, STEPS_PER_ROUND * (round + 1));
    }
  }

  protected isAsBad(part: MeasuredInstance, whole: MeasuredInstance): boolean {
    return provenRatio(part) >= provenRatio(whole);
  }

  private climb(start: Draft, workshop: Workshop, steps: number): Promise<void> {
    const { space, random } = workshop;
    let current: { draft: Draft; ratio: number } | undefined;
    return this.repeat(steps, async () => {
      const draft = seated(current ? randomMoves(current.draft, workshop) : start, space, this.costing);
      const wanted = (current?.ratio ?? 0) * (1 - MOST_SETBACK * random.float());
      const isWanted = (run: Run): boolean => provenRatio(run) >= wanted;
      const instance = toInstance(draft, space);
      const run = await this.failures.attempt(instance, this.runOn(instance, isWanted));
      if (run && isWanted(run)) current = { draft, ratio: provenRatio(run) };
      // If the algorithm fails on the start, the search goes on from there all the same.
      current ??= { draft, ratio: 0 };
    });
  }
}

// The hunt against a priority rule: local search over small instances, whose least makespan the engine bounds.
import { range } from '../../model/arrays.js';
import type { Instance } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import { spanOf, withoutDeadlines } from '../../model/schedule.js';
import { leastSpan, scheduleChecked } from '../../scheduling/schedule.js';
import { SHORT_RUN } from '../runs.js';
import { shrink } from '../shrink.js';
import { randomSpace, type ResourceVector, type SearchSpace } from './search-space.js';
import { provenRatio, Search, type MeasuredInstance } from './search.js';

const MOST_REQUESTS_PER_SERVER = 8;
/** The longest length, and the latest release. */
const MOST_TIME = 24;
/** Deadlines lie past every schedule, and only give a rule an order to follow. */
const FIRST_DEADLINE = 10_000;
/** Round r takes r times as many. */
const STEPS_PER_ROUND = 600;
/** A step may lower the ratio by up to this much, so that the search can leave a local maximum. */
const MOST_SETBACK = 0.02;
/** The engine's work on the optimum of one instance. Unlike a time limit, it gives the same on every machine. */
const ENGINE_WORK = 1.5e6;

/** A request in the form that the search changes. */
interface DraftRequest {
  readonly vector: ResourceVector;
  readonly release: number;
  readonly length: number;
  readonly deadlineRank: number;
}

function nearbyTime(time: number, least: number, random: Random): number {
  const next = random.pick([time - 1, time + 1, 2 * time, random.int(0, MOST_TIME), 0]);
  return Math.max(least, Math.min(MOST_TIME, next));
}

function withOneChange(request: DraftRequest, space: SearchSpace, random: Random): DraftRequest {
  const change = random.pick<() => Partial<DraftRequest>>([
    () => ({ vector: space.randomVector(random) }),
    () => ({ length: nearbyTime(request.length, 1, random) }),
    () => ({ release: nearbyTime(request.release, 0, random) }),
    () => ({ deadlineRank: random.int(0, 9) }),
  ]);
  return { ...request, ...change() };
}

function toInstance(drafts: readonly DraftRequest[], space: SearchSpace, equalReleases = false): Instance {
  const requests = drafts.map(({ vector, release, length, deadlineRank }, index) => {
    const start = equalReleases ? 0 : release;
    const deadline = FIRST_DEADLINE + deadlineRank;
    return { start, end: start + length, deadline, ...space.fieldsOf(vector, index) };
  });
  return { ...space.limits, requests };
}

export class ScheduleSearch extends Search {
  readonly servers = this.settings.servers!;

  async explore(): Promise<void> {
    for (let round = 1; !this.isOver; round++) await this.climb(STEPS_PER_ROUND * round);
  }

  /** The rule's makespan against the least. Undefined if the run fails, or the ratio is under `wanted`. */
  async measure(instance: Instance, wanted = 0): Promise<MeasuredInstance | undefined> {
    const { algorithm, servers, failures } = this;
    const answer = await failures.attempt(instance, scheduleChecked(algorithm, instance, servers, SHORT_RUN));
    if (!answer) return undefined;
    const cost = spanOf(instance, answer.makespan);
    // The simple lower bound often spares the engine's search.
    if (cost < wanted * spanOf(instance, answer.lowerBound)) return undefined;
    const least = leastSpan(instance, servers, ENGINE_WORK);
    const upper = Math.min(least.upper, cost);
    return cost < wanted * upper ? undefined : { instance, cost, optimum: { lower: least.lower, upper } };
  }

  protected async shrink(record: MeasuredInstance): Promise<MeasuredInstance> {
    const plainer = await this.measure(withoutDeadlines(record.instance), provenRatio(record));
    return shrink(plainer ?? record, (candidate, smallest) => this.measure(candidate, provenRatio(smallest)));
  }

  /** Climbs from a random instance. */
  private async climb(steps: number): Promise<void> {
    const { random, settings } = this;
    const space = randomSpace(settings, random.int(2, 3), random);
    let current = range(3 * this.servers).map((): DraftRequest => {
      return { vector: space.randomVector(random), release: 0, length: random.int(1, 8), deadlineRank: 0 };
    });
    let currentRatio = 0;
    await this.repeat(steps, async () => {
      let next = current;
      for (let moves = random.int(1, 3); moves > 0; moves--) next = this.mutate(next, space);
      const wanted = currentRatio - MOST_SETBACK * random.float();
      const measured = await this.measure(toInstance(next, space, settings.equalReleases), wanted);
      if (!measured) return;
      current = next;
      currentRatio = provenRatio(measured);
      this.offer(measured);
    });
  }

  private mutate(requests: readonly DraftRequest[], space: SearchSpace): DraftRequest[] {
    const { random } = this;
    const at = random.int(0, requests.length - 1);
    const request = requests[at];
    const changed = withOneChange(request, space, random);
    const place = random.int(0, requests.length - 1);
    const move = random.pick(['remove', 'reorder', 'copy', 'change', 'change', 'change'] as const);
    const canGrow = requests.length < MOST_REQUESTS_PER_SERVER * this.servers;
    if (move === 'remove' && requests.length > 1) return requests.toSpliced(at, 1);
    if (move === 'reorder') return requests.toSpliced(at, 1).toSpliced(place, 0, request);
    if (move === 'copy' && canGrow) return requests.toSpliced(place, 0, random.pick([request, changed]));
    return requests.with(at, changed);
  }
}

// The hunt against a priority rule: local search over small instances, whose least makespan the engine bounds.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { range } from '../../model/arrays.js';
import type { Instance } from '../../model/instance.js';
import type { Random } from '../../model/random.js';
import { spanOf, withoutDeadlines } from '../../model/schedule.js';
import { leastSpan, scheduleChecked } from '../../scheduling/schedule.js';
import { SHORT_RUN } from '../runs.js';
import { shrink } from '../shrink.js';
import { randomSpace, type ResourceVector, type SearchSpace } from './search-space.js';
import { provenRatio, type HuntStrategy, type MeasuredInstance, type Search } from './search.js';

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

/** The rule's makespan against the least. Undefined if the ratio is under `wanted`. */
export async function measureSchedulingRule(
  rule: Algorithm,
  instance: Instance,
  servers: number,
  wanted = 0,
): Promise<MeasuredInstance | undefined> {
  const answer = await scheduleChecked(rule, instance, servers, SHORT_RUN);
  const cost = spanOf(instance, answer.makespan);
  // The simple lower bound often spares the engine's search.
  if (cost < wanted * spanOf(instance, answer.lowerBound)) return undefined;
  const least = leastSpan(instance, servers, ENGINE_WORK);
  const upper = Math.min(least.upper, cost);
  if (cost < wanted * upper) return undefined;
  return { instance, cost, optimum: { lower: least.lower, upper } };
}

function measure(search: Search, instance: Instance, wanted: number): Promise<MeasuredInstance | undefined> {
  const { algorithm, settings, failures } = search;
  return failures.attempt(instance, () =>
    measureSchedulingRule(algorithm, instance, settings.servers!, wanted),
  );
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

function mutate(requests: readonly DraftRequest[], space: SearchSpace, search: Search): DraftRequest[] {
  const { random, settings } = search;
  const at = random.int(0, requests.length - 1);
  const request = requests[at];
  const changed = withOneChange(request, space, random);
  const place = random.int(0, requests.length - 1);
  const move = random.pick(['remove', 'reorder', 'copy', 'change', 'change', 'change'] as const);
  const canGrow = requests.length < MOST_REQUESTS_PER_SERVER * settings.servers!;
  if (move === 'remove' && requests.length > 1) return requests.toSpliced(at, 1);
  if (move === 'reorder') return requests.toSpliced(at, 1).toSpliced(place, 0, request);
  if (move === 'copy' && canGrow) return requests.toSpliced(place, 0, random.pick([request, changed]));
  return requests.with(at, changed);
}

function toInstance(drafts: readonly DraftRequest[], space: SearchSpace, equalReleases = false): Instance {
  const requests = drafts.map(({ vector, release, length, deadlineRank }, index) => {
    const start = equalReleases ? 0 : release;
    const deadline = FIRST_DEADLINE + deadlineRank;
    return { start, end: start + length, deadline, ...space.fieldsOf(vector, index) };
  });
  return { ...space.limits, requests };
}

/** Climbs from a random instance. */
async function climb(search: Search, steps: number): Promise<void> {
  const { random, settings } = search;
  const space = randomSpace(settings, random.int(2, 3), random);
  let current = range(3 * settings.servers!).map((): DraftRequest => {
    return { vector: space.randomVector(random), release: 0, length: random.int(1, 8), deadlineRank: 0 };
  });
  let currentRatio = 0;
  await search.repeat(steps, async () => {
    let next = current;
    for (let moves = random.int(1, 3); moves > 0; moves--) next = mutate(next, space, search);
    const wanted = currentRatio - MOST_SETBACK * random.float();
    const measured = await measure(search, toInstance(next, space, settings.equalReleases), wanted);
    if (!measured) return;
    current = next;
    currentRatio = provenRatio(measured);
    search.offer(measured);
  });
}

export const SCHEDULE_HUNT: HuntStrategy = {
  async explore(search) {
    for (let round = 1; !search.isOver; round++) await climb(search, STEPS_PER_ROUND * round);
  },
  async shrink(search, record) {
    const ifAsBad = (candidate: Instance, current: MeasuredInstance): Promise<MeasuredInstance | undefined> =>
      measure(search, candidate, provenRatio(current));
    const plainer = await ifAsBad(withoutDeadlines(record.instance), record);
    return shrink(plainer ?? record, ifAsBad);
  },
};

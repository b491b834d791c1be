// A hunt against a priority rule: local search over small instances, whose least makespan the engine bounds.
import type { Algorithm } from '../../algorithms/algorithm.js';
import { Control, type ControlOptions } from '../../exact/control.js';
import { range } from '../../model/arrays.js';
import type { Instance } from '../../model/instance.js';
import { createRandom, type Random } from '../../model/random.js';
import { spanOf, withoutDeadlines } from '../../model/schedule.js';
import { leastSpan, scheduleChecked } from '../../scheduling/schedule.js';
import type { Failures } from '../failures.js';
import { shrink } from '../shrink.js';
import type { Span } from '../../statistics/span.js';
import { chooseArena, type Arena, type ArenaOptions, type Shape } from './arena.js';

const [MOST_REQUESTS_A_SERVER, LONGEST, ROUND_STEPS] = [8, 24, 600];
/** Deadlines lie past every schedule, and only give a rule an order to follow. */
const FAR = 10_000;
/** The engine's work on one instance. */
const WORK = 1.5e6;

/** The rule ends at `makespan`, counted from the earliest release. The least makespan lies in `least`. */
export interface ScheduleFind {
  readonly instance: Instance;
  readonly makespan: number;
  readonly least: Span;
  readonly ratio: number;
}

export interface ScheduleSearch extends ArenaOptions, ControlOptions {
  readonly servers: number;
  readonly seed: number;
  readonly equalReleases?: boolean;
  readonly steps?: number;
  readonly target?: number;
  readonly onRecord?: (find: ScheduleFind, seconds: number) => void;
}

/** Undefined if the ratio is sure to be under `wanted`. */
export async function measureRule(
  algorithm: Algorithm,
  instance: Instance,
  servers: number,
  wanted = 0,
): Promise<ScheduleFind | undefined> {
  const answer = await scheduleChecked(algorithm, instance, servers, { seed: 1, timeLimit: 1 });
  const makespan = spanOf(instance, answer.makespan);
  if (makespan < wanted * spanOf(instance, answer.lowerBound)) return undefined;
  const { lower, upper: found } = leastSpan(instance, servers, WORK);
  const upper = Math.min(found, makespan);
  return makespan < wanted * upper
    ? undefined
    : { instance, makespan, least: { lower, upper }, ratio: makespan / upper };
}

interface Job {
  readonly shape: Shape;
  readonly release: number;
  readonly length: number;
  readonly urgency: number;
}

function mutate(jobs: readonly Job[], arena: Arena, most: number, random: Random): Job[] {
  const at = random.int(0, jobs.length - 1);
  const near = (value: number, least: number): number =>
    Math.max(
      least,
      Math.min(LONGEST, random.pick([value - 1, value + 1, 2 * value, random.int(0, LONGEST), 0])),
    );
  const job = jobs[at];
  const changed = random.pick<() => Job>([
    () => ({ ...job, shape: arena.randomShape(random) }),
    () => ({ ...job, length: near(job.length, 1) }),
    () => ({ ...job, release: near(job.release, 0) }),
    () => ({ ...job, urgency: random.int(0, 9) }),
  ])();
  const place = random.int(0, jobs.length - 1);
  const move = random.int(0, 5);
  if (move === 0 && jobs.length > 1) return jobs.toSpliced(at, 1);
  if (move === 1) return jobs.toSpliced(at, 1).toSpliced(place, 0, job);
  if (move === 2 && jobs.length < most) return jobs.toSpliced(place, 0, random.pick([job, changed]));
  return jobs.with(at, changed);
}

export async function searchSchedules(
  algorithm: Algorithm,
  options: ScheduleSearch,
  failures: Failures,
): Promise<{ best?: ScheduleFind; steps: number }> {
  const { servers, equalReleases, target = Infinity } = options;
  const [random, control] = [createRandom(options.seed), new Control(options)];
  const measure = (instance: Instance, wanted: number): Promise<ScheduleFind | undefined> =>
    failures.attempt(instance, () => measureRule(algorithm, instance, servers, wanted));
  let best: ScheduleFind | undefined;
  let steps = 0;
  const isOver = (): boolean =>
    (steps > 0 && control.stopped) ||
    steps >= (options.steps ?? Infinity) ||
    (best?.ratio ?? 0) >= target ||
    failures.hopeless;

  for (let round = 1; !isOver(); round++) {
    const arena = chooseArena(options, random.int(2, 3), random);
    const instanceOf = (jobs: readonly Job[]): Instance => ({
      ...arena.limits,
      requests: jobs.map(({ shape, release, length, urgency }, index) => {
        const start = equalReleases ? 0 : release;
        return { start, end: start + length, deadline: FAR + urgency, ...arena.fieldsOf(shape, index) };
      }),
    });
    let jobs = range(3 * servers).map((): Job => ({
      shape: arena.randomShape(random),
      release: 0,
      length: random.int(1, 8),
      urgency: 0,
    }));
    for (let ratio = 0, end = steps + ROUND_STEPS * round; steps < end && !isOver(); steps++) {
      if (control.isDueToYield) await control.yieldToEventLoop();
      let next = jobs;
      for (let moves = random.int(1, 3); moves > 0; moves--)
        next = mutate(next, arena, MOST_REQUESTS_A_SERVER * servers, random);
      const found = await measure(instanceOf(next), ratio - 0.02 * random.float());
      if (!found) continue;
      [jobs, ratio] = [next, found.ratio];
      if (ratio <= (best?.ratio ?? 0)) continue;
      best = found;
      options.onRecord?.(best, control.seconds);
    }
  }
  if (!best || failures.hopeless) return { best, steps };
  const keeps = async (candidate: Instance): Promise<boolean> => {
    const found = await measure(candidate, best!.ratio);
    best = found ?? best;
    return found !== undefined;
  };
  await keeps(withoutDeadlines(best.instance));
  await shrink(best.instance, keeps);
  return { best, steps };
}

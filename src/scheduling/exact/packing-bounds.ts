// Bounds and schedules that come from the engine for colorings.
import { Bracket } from '../../exact/bracket.js';
import { narrow } from '../../exact/engine.js';
import { packingOf } from '../../exact/patterns/packing.js';
import { MOST_WORTH } from '../../exact/patterns/pricing/pricer.js';
import { coldStart, relax } from '../../exact/patterns/relaxation.js';
import { exactStrategy } from '../../exact/strategy.js';
import { during, within, type Task } from '../../exact/task.js';
import { range, sum } from '../../model/arrays.js';
import { count } from '../../model/errors.js';
import type { Instance } from '../../model/instance.js';
import { later, minus, type Tick } from '../ticks.js';
import { earliestEnd, latestStart, type Workload } from '../workload.js';
import type { MakespanBracket } from './bracket.js';

/** The LP's demands are scaled to about this many servers, so that its bounds come in fine steps. */
const SCALED_TOTAL = 2000;
/** The work that one LP may take, and the relative gap at which it counts as solved. */
const LP_ALLOWANCE = 1e9;
const LP_GAP = 1e-5;
/** The work of setting up a coloring problem, for each item. */
const SET_UP_WORK = 5000;
/** The work that a part with nothing to do is charged, so that the others get their turns. */
const IDLE_WORK = 1e6;

/**
 * If requests could be interrupted, a schedule would be patterns with durations that cover each request's length. The
 * prices of that LP are a measure of energy. It is solved for what cannot be done before the busiest instants.
 */
export function* boundByPatterns(bracket: MakespanBracket): Task {
  const { workload } = bracket;
  const { core, release } = workload;
  const solved = new Set<Tick>();
  for (;;) {
    const from = bracket.measures.find((measure) => !solved.has(measure.from))?.from;
    if (from === undefined) return;
    solved.add(from);
    const timeAfter = (item: number): number =>
      Number(minus(earliestEnd(workload, item), later(from, release[item])));
    const items = range(core.size).filter((item) => earliestEnd(workload, item) > from);
    const unweighted = packingOf(core, items);
    yield 2000 * core.size;
    if (!unweighted) continue;
    const scale = SCALED_TOTAL / sum(items.map(timeAfter));
    const kinds = unweighted.kinds.map((kind) => ({
      ...kind,
      demand: scale * sum(kind.copies.flat().map(timeAfter)),
    }));
    let proven: Float64Array | undefined;
    const goal = {
      enough: (value: number, likely: number) => likely > (1 - LP_GAP) * value,
      wants: () => true,
      onBound(_: number, proof: Float64Array) {
        proven = proof;
      },
    };
    const lp = yield* within(LP_ALLOWANCE, relax({ ...unweighted, kinds }, coldStart([]), goal));
    const byKind = lp?.proof ?? proven;
    if (!byKind) continue;
    const priceOf = new Map(
      kinds.flatMap(({ copies }, kind) => copies.map(([item]) => [item, byKind[kind]])),
    );
    bracket.addMeasure({ items, prices: items.map((item) => priceOf.get(item)!), perServer: MOST_WORTH });
  }
}

/** If the requests can be colored where they are, none needs to wait. */
export function* colorWithoutWaiting(bracket: MakespanBracket, seed: number): Task {
  const { instance, core, servers, release } = bracket.workload;
  yield SET_UP_WORK * core.size;
  const colors = new Bracket(instance, servers);
  yield* narrow(colors, exactStrategy(), seed);
  if (colors.upper > servers) return;
  const assignment = colors.assignment();
  bracket.offer({ start: release, server: Array.from(core.request, (request) => assignment[request] - 1) });
}

/** Between its latest start and its earliest end, a request runs in every schedule that ends by `last`. */
export function compulsoryParts(workload: Workload, last: Tick): Instance {
  const { instance, core, timeOf } = workload;
  const requests = range(core.size).flatMap((item) => {
    const start = latestStart(workload, item, last);
    const end = earliestEnd(workload, item);
    if (start >= end) return [];
    return { ...instance.requests[core.request[item]], start: timeOf(start), end: timeOf(end) };
  });
  return { ...instance, requests, knownAssignment: undefined };
}

/** If the compulsory parts for the target need too many servers, no schedule reaches it. Each new target is tried. */
export function* boundByCompulsoryParts(bracket: MakespanBracket, seed: number): Task {
  const { core, servers } = bracket.workload;
  const reason = `the requests that must run at the same time need more than ${count(servers, 'server')}`;
  for (;;) {
    const last = bracket.target;
    yield SET_UP_WORK * core.size;
    const colors = new Bracket(compulsoryParts(bracket.workload, last), servers);
    yield* during(() => bracket.target === last, narrow(colors, exactStrategy(), seed));
    if (colors.lower.evidence.bound > servers) bracket.ruleOut(last, reason);
    do yield IDLE_WORK;
    while (bracket.target === last);
  }
}

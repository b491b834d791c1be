// What the packing engine knows of a schedule.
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
import { earlier, later, type Tick, type Workload } from '../workload.js';
import type { MakespanBracket } from './bracket.js';

/** The LP's demands are scaled to about this many servers, so that its bounds come in fine steps. */
const SCALED_TOTAL = 2000;
const ALLOWANCE = 1e9;

/**
 * If requests could be interrupted, a schedule would be patterns with durations that cover each request's length. The
 * prices of that LP are a measure of energy. It is solved for what cannot be done before the busiest instants.
 */
export function* boundByPatterns(standing: MakespanBracket): Task {
  const { core, release, length, zero } = standing.workload;
  const solved = new Set<Tick>();
  for (let next; (next = standing.measures.find(({ from }) => !solved.has(from)));) {
    const { from } = next;
    solved.add(from);
    const timeAfter = (item: number): number =>
      Number(release[item] + length[item] - later(from, release[item]));
    const items = range(core.size).filter((item) => release[item] + length[item] > later(from, zero));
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
      enough: (value: number, likely: number) => likely > (1 - 1e-5) * value,
      wants: () => true,
      onBound: (_: number, proof: Float64Array) => (proven = proof),
    };
    const lp = yield* within(ALLOWANCE, relax({ ...unweighted, kinds }, coldStart([]), goal));
    const byKind = lp?.proof ?? proven;
    if (!byKind) continue;
    const priceOf = new Map(
      kinds.flatMap(({ copies }, kind) => copies.map(([item]) => [item, byKind[kind]])),
    );
    standing.learn({ items, prices: items.map((item) => priceOf.get(item)!), perServer: MOST_WORTH });
  }
}

function* decide(bracket: Bracket, seed: number): Task<boolean> {
  yield* narrow(bracket, exactStrategy(), seed);
  return bracket.upper <= bracket.lower.asked!;
}

/** If the requests can be colored where they are, none needs to wait. */
export function* colorWithoutWaiting(standing: MakespanBracket, seed: number): Task {
  const { instance, core, servers, release } = standing.workload;
  yield 5000 * core.size;
  const bracket = new Bracket(instance, servers);
  if (!(yield* decide(bracket, seed))) return;
  const assignment = bracket.assignment();
  standing.offer({ start: release, server: Array.from(core.request, (request) => assignment[request] - 1) });
}

/** Between its latest start and its earliest end, a request runs in every schedule that ends by `last`. */
export function compulsoryParts(workload: Workload, last: Tick): Instance {
  const { instance, core, release, length, due, timeOf } = workload;
  const requests = range(core.size).flatMap((item) => {
    const latestStart = earlier(due[item], last) - length[item];
    const earliestEnd = release[item] + length[item];
    if (latestStart >= earliestEnd) return [];
    return { ...instance.requests[core.request[item]], start: timeOf(latestStart), end: timeOf(earliestEnd) };
  });
  return { ...instance, requests, knownAssignment: undefined };
}

/** Those parts need a coloring. */
export function* boundByCompulsoryParts(standing: MakespanBracket, seed: number): Task {
  const { core, servers } = standing.workload;
  for (let tried: Tick | undefined; ; yield 1e6) {
    const last = standing.toReach;
    if (last === tried) continue;
    tried = last;
    yield 5000 * core.size;
    const bracket = new Bracket(compulsoryParts(standing.workload, last), servers);
    yield* during(() => standing.toReach === last, decide(bracket, seed));
    if (bracket.lower.evidence.bound > servers)
      standing.ruleOut(
        last,
        `the requests that must run at the same time need more than ${count(servers, 'server')}`,
      );
  }
}

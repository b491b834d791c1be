// Local search for a cheaper coloring. It needs no graph, so it also works where servers hold many small requests.
import type { Random } from '../../../model/random.js';
import { demandsOf, roundedUp } from '../../local-search/server-loads.js';
import { charged, type Task } from '../../task.js';
import type { Subproblem } from '../subproblem.js';
import type { Horizon } from '../horizon.js';
import type { CostStretch } from '../stretch.js';
import { RuinAndRecreate } from './ruin-and-recreate.js';

/** A stretch that would take more is left to the other parts. */
const MOST_BYTES = 2e8;
/** Servers beyond those of the best coloring, where their number is free. */
const SPARE_SERVERS = 2;
/** The first round's steps for each item. Each round has twice as many as the one before. */
const FIRST_STEPS = 5;
/** At the start of a round. It falls to 0 by its end. */
const FIRST_HEAT = 0.05;
/** The first coloring is charged this part of its work, so that it is there before the other parts have much. */
const HASTE = 0.05;
const WORK_BETWEEN_YIELDS = 1e5;
/** For each item: the work of offering a coloring, and the least work between two offers. */
const OFFER_WORK = 1000;
const WORK_BETWEEN_OFFERS = 5000;
/** A smaller gain is rounding noise. */
const LEAST_GAIN = 1e-12;

/** Roughly what the search takes on so many servers. */
function bytesNeeded({ lengths, core }: Horizon, servers: number): number {
  return 4 * lengths.length * servers + core.size * (400 + 16 * core.capacity.length);
}

/** Places every request greedily. On a long stretch that is far ahead of what steps from First-Color soon reach. */
function* build(search: RuinAndRecreate, stretch: CostStretch): Task {
  const { loads } = search;
  for (const item of search.buildingOrder()) {
    if (search.putBack(item, false) === Infinity) return;
    if (loads.work > WORK_BETWEEN_YIELDS) yield loads.takeWork();
  }
  stretch.keepIfBetter(loads.colors);
  yield loads.takeWork() + OFFER_WORK * stretch.size;
}

function* anneal(search: RuinAndRecreate, steps: number, stretch: CostStretch): Task {
  const { loads } = search;
  let offered = 0;
  let workSinceOffer = 0;
  for (let step = 1; step <= steps; step++) {
    const left = 1 - step / steps;
    search.step(FIRST_HEAT * left * left);
    if (loads.work > WORK_BETWEEN_YIELDS) {
      workSinceOffer += loads.work;
      yield loads.takeWork();
    }
    const mayOffer = step === steps || workSinceOffer + loads.work > WORK_BETWEEN_OFFERS * stretch.size;
    if (!mayOffer || search.cost > offered - LEAST_GAIN) continue;
    stretch.keepIfBetter(loads.colors);
    offered = search.cost;
    workSinceOffer = 0;
    yield loads.takeWork() + OFFER_WORK * stretch.size;
  }
  yield loads.takeWork();
}

/** Each round starts from the best coloring on the servers of the subproblem's case. It goes on until it is stopped. */
export function* improveCost(subproblem: Subproblem, random: Random): Task {
  const { stretch } = subproblem;
  const { mostServers } = subproblem.serverCase;
  const { horizon } = stretch;
  const bytes = bytesNeeded(horizon, stretch.fewestServers);
  if (bytes > MOST_BYTES) return;
  subproblem.bytes += bytes;
  // Time is counted in slices, since a server can fall idle between two maximal cliques.
  const roundedDown = demandsOf(horizon.core, horizon.from, horizon.to, horizon.lengths.length);
  const demands = horizon.core.rounding ? roundedUp(roundedDown, horizon.core) : roundedDown;
  const plenty = Math.min(mostServers, Math.ceil(1.5 * stretch.fewestServers) + SPARE_SERVERS);
  yield* charged(HASTE, build(new RuinAndRecreate(horizon, demands, plenty, random), stretch));
  while (!stretch.bestWithin(mostServers)) yield WORK_BETWEEN_YIELDS;
  for (let steps = FIRST_STEPS * stretch.size; ; steps *= 2) {
    const start = stretch.bestWithin(mostServers)!;
    const servers = Math.min(mostServers, start.servers + SPARE_SERVERS);
    const search = new RuinAndRecreate(horizon, demands, servers, random);
    for (const [item, server] of start.colors.entries()) search.loads.move(item, server);
    yield* anneal(search, steps, stretch);
  }
}

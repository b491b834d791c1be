// Lower bounds from the pattern LP of the requests that are active at one instant, each with prices as its certificate.
import { bestBy, range } from '../../model/arrays.js';
import { activeAt } from '../../model/core.js';
import type { LowerBound } from '../lower-bound.js';
import type { Stretch } from '../stretch.js';
import { within, type Task } from '../task.js';
import { priceCertificate } from './certificates.js';
import { packingOf, patternsOf, type Packing } from './packing.js';
import { KnapsackPricer } from './pricing/knapsack.js';
import { MOST_EFFORT } from './pricing/pricer.js';
import { coldStart, relax, roundUp, serversAt, type Relaxation, type WarmStart } from './relaxation.js';

/** What one clique's LP may cost before the other cliques have had their turn. */
const FIRST_ALLOWANCE = 1e9;
/** The parts of the LP's prices that `boundRoughly` tries to prove, in turn. */
const ROUGH_PARTS = [0.85, 0.92, 0.96];

/** Raises the bound to a packing's pattern LP. */
export function boundPacking(packing: Packing, start: WarmStart, lower: LowerBound): Task<Relaxation> {
  return relax(packing, start, {
    enough: (value) => roundUp(value) <= lower.target,
    wants: (likely) => likely > lower.target,
    onBound(bound, proof) {
      if (bound > lower.value) lower.raise(priceCertificate(packing, bound, proof));
    },
  });
}

/** Where the bound is far under the LP, proves a good part of it first. Lower prices are much quicker to prove. */
export function* boundRoughly(packing: Packing, { prices }: WarmStart, lower: LowerBound): Task {
  if (!prices || prices.areProven) return;
  for (const part of ROUGH_PARTS) {
    const byKind = prices.byKind.map((price) => Math.floor(part * price));
    if (serversAt(packing, byKind) <= lower.target + 1) continue;
    const priced = yield* within(FIRST_ALLOWANCE, new KnapsackPricer(packing).search(byKind, MOST_EFFORT));
    if (!priced?.isComplete) return;
    // The search has cut the prices to where they hold.
    const bound = Math.ceil(serversAt(packing, byKind));
    if (bound > lower.value) lower.raise(priceCertificate(packing, bound, byKind));
  }
}

/** Solves the pattern LP of each maximal clique: first the heaviest, and those where the local search is stuck. */
export function* boundInstants(stretch: Stretch, lower: LowerBound): Task {
  const { core, cliqueTimes, searchFailures } = stretch;
  const loads = stretch.cliqueLoads();
  let waiting = range(cliqueTimes.length);
  for (let allowance = FIRST_ALLOWANCE; waiting.length > 0; allowance *= 4) {
    const unfinished: number[] = [];
    for (let turn = 0; waiting.length > 0; turn++) {
      const countsFailures = turn % 2 === 1;
      const clique = bestBy(waiting, (other) => loads[other] + (countsFailures ? searchFailures[other] : 0));
      waiting.splice(waiting.indexOf(clique), 1);
      const items = activeAt(core, cliqueTimes[clique]);
      yield 2 * core.size + 20 * waiting.length + 500 * items.length;
      const serversInUse = new Set(items.map((item) => stretch.colors[item])).size;
      if (serversInUse <= lower.target) continue;
      const packing = packingOf(core, items);
      if (!packing) continue;
      const start = coldStart(patternsOf(packing, stretch.colors));
      const solved = yield* within(allowance, boundPacking(packing, start, lower));
      if (!solved) unfinished.push(clique);
    }
    waiting = unfinished;
  }
}

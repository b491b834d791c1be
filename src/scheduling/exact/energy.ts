// Bounds from energy: a request's share of a server, times the time for which it must run.
import { usersByResource } from '../../model/cliques.js';
import { slotOf, type Core } from '../../model/core.js';
import { ceil } from '../../model/rational.js';
import { byTick, later, type Tick, type Workload } from '../workload.js';

/** Whole prices, of which no server ever holds more than `perServer`. */
export interface Measure {
  readonly items: readonly number[];
  readonly prices: readonly number[];
  readonly perServer: number;
}

/** For each resource: its amounts, and a count of the items that take over half of it. */
export function plainMeasures(core: Core): Measure[] {
  return [...usersByResource(core)].flatMap(([resource, items]) => {
    const perServer = core.capacity[resource];
    const prices = items.map((item) => core.amount[item * core.width + slotOf(core, resource)]);
    const large = items.filter((_, at) => 2 * prices[at] > perServer);
    return [
      { items, prices, perServer },
      ...(large.length > 0 ? [{ items: large, prices: large.map(() => 1), perServer: 1 }] : []),
    ];
  });
}

export interface EnergyBound {
  readonly bound: Tick;
  /** The instant from which the servers have too much to do. */
  readonly from: Tick;
}

/** The best over all releases of that time, plus the time that the servers need for what cannot be done before it. */
export function energyBound(
  { release, length, servers, zero, tickOf }: Workload,
  { items, prices, perServer }: Measure,
): EnergyBound {
  const endOf = (at: number): Tick => release[items[at]] + length[items[at]];
  const byEnd = [...items.keys()].sort((a, b) => byTick(endOf(b), endOf(a)));
  const supply = BigInt(servers) * BigInt(perServer);
  // Back in time, the energy after an instant grows at the rate of the items that may run then.
  let [energy, rate, best, from] = [0n, 0n, 0n, zero];
  let now = items.length > 0 ? endOf(byEnd[0]) : zero;
  const goBackTo = (time: Tick): void => {
    energy += rate * BigInt(now - time);
    now = time;
  };
  for (let at = items.length - 1, ended = 0; at >= 0; at--) {
    for (; ended < byEnd.length && endOf(byEnd[ended]) > release[items[at]]; ended++) {
      goBackTo(endOf(byEnd[ended]));
      rate += BigInt(prices[byEnd[ended]]);
    }
    goBackTo(release[items[at]]);
    rate -= BigInt(prices[at]);
    const reach = BigInt(now) * supply + energy;
    if (reach > best) [best, from] = [reach, now];
  }
  return { bound: tickOf(ceil({ num: best, den: supply })), from };
}

/** No request ends before its release and length allow, and no resource gives more than the servers have. */
export function simpleMakespanBound(workload: Workload): Tick {
  const { core, release, length, zero } = workload;
  const lastEnd = release.reduce((last, tick, item) => later(last, tick + length[item]), zero);
  return plainMeasures(core).reduce(
    (best, measure) => later(best, energyBound(workload, measure).bound),
    lastEnd,
  );
}

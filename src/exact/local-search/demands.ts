import { firstIndex } from '../../model/arrays.js';
import { totalShare, type Core } from '../../model/core.js';
import { ceil, integer, multiply } from '../../model/rational.js';
import type { Stretch } from '../stretch.js';

/** What the items of a stretch ask of a server, with time counted in maximal cliques. */
export interface Demands {
  readonly size: number;
  readonly width: number;
  readonly cliques: number;
  /** By item: it is active in the cliques `from` to `to - 1`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** By item: the sum of its shares of a server. */
  readonly bulk: Float64Array;
  /** By item: its bulk, summed over its cliques. */
  readonly area: Float64Array;
  /** By cell. */
  readonly resource: Int32Array;
  readonly amount: Float64Array;
  /** By resource. */
  readonly capacity: Float64Array;
}

export function demandsOf({ core, cliqueTimes }: Stretch): Demands {
  const cliques = cliqueTimes.length;
  const cliqueAt = (time: number): number => firstIndex(0, cliques, (clique) => cliqueTimes[clique] >= time);
  const from = new Int32Array(core.size).map((_, item) => cliqueAt(core.start[item]));
  const to = new Int32Array(core.size).map((_, item) => cliqueAt(core.end[item]));
  const bulks = new Float64Array(core.size).map((_, item) => totalShare(core, item));
  return {
    size: core.size,
    width: core.width,
    cliques,
    from,
    to,
    bulk: bulks,
    area: bulks.map((share, item) => share * (to[item] - from[item])),
    resource: core.resource,
    amount: core.amount,
    capacity: Float64Array.from(core.capacity),
  };
}

/** Demands that are at least the true ones. An amount that the core has exactly, such as a count, stays as it is. */
export function roundedUp(demands: Demands, core: Core): Demands {
  const amount = demands.amount.map((_, cell) => {
    const share = core.share(core.request[Math.floor(cell / core.width)], cell % core.width);
    return Number(ceil(multiply(share, integer(core.capacity[core.resource[cell]]))));
  });
  return { ...demands, amount };
}

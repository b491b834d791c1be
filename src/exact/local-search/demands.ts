import { totalShare, type Core } from '../../model/core.js';
import { ceil, integer, multiply } from '../../model/rational.js';
import type { Stretch } from '../stretch.js';

/** What the items of a stretch ask of a server, with time counted in maximal cliques. */
export interface CliqueDemands {
  readonly size: number;
  readonly width: number;
  readonly cliques: number;
  /** By item: it is active in the cliques `from` to `to - 1`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** By item: the sum of its shares of a server. */
  readonly share: Float64Array;
  /** By item: its share, summed over its cliques. */
  readonly area: Float64Array;
  /** By cell. */
  readonly resource: Int32Array;
  readonly amount: Float64Array;
  /** By resource. */
  readonly capacity: Float64Array;
}

export function cliqueDemandsOf(stretch: Stretch): CliqueDemands {
  const { core } = stretch;
  const from = Int32Array.from(core.start, (time) => stretch.cliqueAt(time));
  const to = Int32Array.from(core.end, (time) => stretch.cliqueAt(time));
  const share = new Float64Array(core.size).map((_, item) => totalShare(core, item));
  return {
    size: core.size,
    width: core.width,
    cliques: stretch.cliqueTimes.length,
    from,
    to,
    share,
    area: share.map((own, item) => own * (to[item] - from[item])),
    resource: core.resource,
    amount: core.amount,
    capacity: Float64Array.from(core.capacity),
  };
}

/** Demands that are at least the true ones. An amount that the core has exactly, such as a count, stays as it is. */
export function roundedUp(demands: CliqueDemands, core: Core): CliqueDemands {
  const amount = demands.amount.map((_, cell) => {
    const share = core.share(core.request[Math.floor(cell / core.width)], cell % core.width);
    return Number(ceil(multiply(share, integer(core.capacity[core.resource[cell]]))));
  });
  return { ...demands, amount };
}

// From the engine's prices and trees to evidence, in as few digits as still prove the bound.
import { requestPositions } from '../../model/core.js';
import type { Evidence, PriceList } from '../../model/evidence.js';
import type { Packing, Pattern } from './packing.js';
import { MOST_WORTH, SERVER_PRICE } from './pricing/pricer.js';

/** Two kinds. */
export type Pair = readonly [number, number];

/** A tree in preorder. A pair is followed by the branch that ties it, and then by the one that keeps it apart. */
export type Refutation = (Pair | PriceList)[];

/** Proven prices that rule out `servers`. Dividing them all and rounding down leaves no pattern over the limit. */
export function priceListOf({ kinds }: Packing, proven: Float64Array, servers: number): PriceList {
  for (let divisor = SERVER_PRICE / 10; ; divisor /= 10) {
    const prices = kinds.map(({ copies }, at) => (copies.length > 0 ? Math.floor(proven[at] / divisor) : 0));
    const total = kinds.reduce((worth, { copies }, kind) => worth + copies.length * prices[kind], 0);
    const perServer = Math.floor(MOST_WORTH / divisor);
    if (total > servers * perServer || divisor === 1) return { prices, perServer };
  }
}

/** The evidence of a tree, if it was kept, on what is left of a packing after some patterns are filled. */
export function treeEvidence(
  { core, kinds }: Packing,
  bound: number,
  filled: readonly Pattern[],
  tree: Refutation | undefined,
): Evidence {
  if (!tree) return { kind: 'exhausted-search', bound, by: 'branch-and-price' };
  const items = kinds.flatMap(({ copies }) => copies.flat());
  const copies = kinds.map((kind) => kind.copies.length);
  return { kind: 'branch-and-price', bound, requests: requestPositions(core, items), copies, filled, tree };
}

/** The certificate of a packing's own LP. */
export function priceCertificate(packing: Packing, bound: number, proven: Float64Array): Evidence {
  const { core, kinds } = packing;
  const list = priceListOf(packing, proven, bound - 1);
  if (packing.overTime) return treeEvidence(packing, bound, [], [list]);
  const priceOf = new Map<number, number>();
  for (const [kind, price] of list.prices.entries())
    if (price > 0) for (const [item] of kinds[kind].copies) priceOf.set(item, price);
  const items = [...priceOf.keys()].sort((a, b) => core.request[a] - core.request[b]);
  const prices = items.map((item) => priceOf.get(item)!);
  const requests = requestPositions(core, items);
  return { kind: 'pattern-lp', bound, requests, prices, perServer: list.perServer };
}

import { range } from '../model/arrays.js';
import { fromRational, toRational } from '../model/exact-number.js';
import { compactColors, type Instance, type Request } from '../model/instance.js';
import { compareRationals, divide, ZERO, type Rational } from '../model/rational.js';
import { colorOnline } from './allocator.js';
import type { Heuristic } from './heuristic.js';
import { CHOOSERS } from './rules.js';

const ratio = (num: bigint, den: bigint): Rational => ({ num, den });
const [LARGEST_MAJOR, LARGEST_REST] = [ratio(1n, 2n), ratio(1n, 8n)];
const [ROOM_FOR_MAJORS, ROOM_FOR_RESTS] = [ratio(3n, 4n), ratio(1n, 4n)];

/** A request as the second pool sees it: its major components, and its rest as one more dimension. Undefined for a loner. */
function reduced(request: Request): Request | undefined {
  const shares = request.weights!.map(toRational);
  const order = range(shares.length).sort((a, b) => compareRationals(shares[b], shares[a]));
  const majors = new Set(order.slice(0, Math.ceil(2 * Math.sqrt(shares.length)) - 1));
  const rest = shares[order[majors.size]] ?? ZERO;
  if (compareRationals(shares[order[0]], LARGEST_MAJOR) > 0 || compareRationals(rest, LARGEST_REST) > 0)
    return undefined;
  const weights = shares.map((share, dimension) =>
    majors.has(dimension) ? fromRational(divide(share, ROOM_FOR_MAJORS)) : 0,
  );
  return { ...request, weights: [...weights, fromRational(divide(rest, ROOM_FOR_RESTS))] };
}

/** N1: a quarter of each server is reserved for the small components, so a request meets few dimensions. */
export const reserveFit: Heuristic = {
  name: 'reserve-fit',
  description: 'Reserve-Fit: large requests alone, and the others by their largest components',
  problems: ['multidimensional'],
  kind: 'on-line',
  readsEnds: false,
  color({ requests, h }) {
    const seen = requests.map(reduced);
    const pools: Instance[] = [
      {
        problem: 'bounded',
        k: 1,
        requests: requests.filter((_, index) => !seen[index]).map(({ start, end }) => ({ start, end })),
      },
      { problem: 'multidimensional', h, requests: seen.filter((request) => request !== undefined) },
    ];
    const [loners, others] = pools.map((pool) => colorOnline(pool, CHOOSERS.first).reverse());
    return {
      assignment: compactColors(
        seen.map((request) => (request ? requests.length + others.pop()! : loners.pop()!)),
      ),
    };
  },
};

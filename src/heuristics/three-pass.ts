import { groupBy, largest, range, sum } from '../model/arrays.js';
import { toRational, type Exact } from '../model/exact-number.js';
import { categoryLimit, subInstance, type Instance, type Request } from '../model/instance.js';
import { add, compareRationals } from '../model/rational.js';
import { colorOnline } from './allocator.js';
import type { Heuristic } from './heuristic.js';
import { CHOOSERS } from './rules.js';

function passOf(instance: Instance, request: Request): number {
  const weight = toRational(request.weight ?? 1);
  const overHalf = (limit?: Exact): boolean =>
    limit !== undefined && compareRationals(add(weight, weight), toRational(limit)) > 0;
  if (overHalf(instance.k)) return 1;
  return overHalf(categoryLimit(instance, request.category)) ? 2 : 3;
}

/** Algorithm 3, Three-Pass-Greedy: weights over k/2, then over h_c/2, then the rest, each pass on colors of its own. */
export const threePass: Heuristic = {
  name: 'three-pass',
  description: 'Algorithm 3: large, medium and small requests on separate colors',
  problems: ['bounded', 'weighted'],
  // The passes share no color, so they could run side by side. Only the colors' numbers wait for the end.
  kind: 'on-line',
  readsEnds: false,
  color(instance) {
    const { requests } = instance;
    const byPass = groupBy(range(requests.length), (index) => passOf(instance, requests[index]));
    const assignment = new Array<number>(requests.length).fill(0);
    const passes: number[] = [];
    for (const pass of [1, 2, 3]) {
      const indices = byPass.get(pass) ?? [];
      const colors = colorOnline(subInstance(instance, indices), CHOOSERS.first);
      const taken = sum(passes);
      indices.forEach((index, position) => (assignment[index] = taken + colors[position]));
      passes.push(largest(colors));
    }
    return { assignment, passes };
  },
};

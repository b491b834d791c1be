import { z } from 'zod';
import { bestBy, firstIndex, groupBy, largest, range } from '../model/arrays.js';
import { checkColoring } from '../model/checkers/coloring.js';
import { toFloat } from '../model/exact-number.js';
import { categoryLimit, compactColors, subInstance, type Instance } from '../model/instance.js';
import { arrivalOrder, sweep, timelineOf } from '../model/timeline.js';
import { startTimeLimit } from './time-limit.js';
import { firstColor } from './first-color.js';
import type { Heuristic } from './heuristic.js';

const params = z.strictObject({ epsilon: z.number().positive().optional() });
const EPSILONS = [0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.5, 2];
/** Instants times colors. */
const MOST_LOADS = 2e7;

/** A request in its category's own coloring. It is active at the instants `from` to `to - 1`. */
interface Member {
  readonly index: number;
  readonly bundle: number;
  /** In units of the largest category limit, H. */
  readonly size: number;
  readonly from: number;
  readonly to: number;
}

interface Bundles {
  readonly categories: readonly Member[][];
  /** By instant, like `capacity` in units of H. */
  readonly load: Float64Array;
  readonly capacity: number;
}

function bundlesOf(instance: Instance): Bundles {
  const { requests } = instance;
  const k = toFloat(instance.k!);
  const groups = [...groupBy(range(requests.length), (index) => requests[index].category)];
  const unit = Math.min(
    k,
    largest(groups.map(([category]) => toFloat(categoryLimit(instance, category) ?? k))),
  );
  const timeline = timelineOf(requests);
  const instants: number[] = [];
  sweep(timeline, arrivalOrder(timeline), { enter() {}, peak: (time) => instants.push(time), leave() {} });
  const change = new Float64Array(instants.length + 1);
  const categories = groups.map(([, indices]) => {
    const { assignment } = firstColor.color(subInstance(instance, indices), 1);
    return indices.map((index, at): Member => {
      const [from, to] = [timeline.start, timeline.end].map((times) =>
        firstIndex(0, instants.length, (instant) => instants[instant] >= times[index]),
      );
      const size = toFloat(requests[index].weight ?? 1) / unit;
      change[from] += size;
      change[to] -= size;
      return { index, bundle: assignment[at] - 1, size, from, to };
    });
  });
  let load = 0;
  return { categories, load: change.slice(0, -1).map((step) => (load += step)), capacity: k / unit };
}

/** Turns each category's bundles by the shift that keeps the pessimistic estimator of an overload lowest. */
function rotated(
  { categories, load, capacity }: Bundles,
  colors: number,
  epsilon: number,
  onTries: (tries: number) => void,
): number[] {
  const growth = Math.log1p(epsilon);
  const unplaced = load.slice();
  const loads = new Float64Array(load.length * colors);
  const assignment = new Array<number>(categories.flat().length).fill(0);
  for (const members of categories) {
    const added = new Map<number, number>();
    for (const { bundle, size, from, to } of members) {
      for (let instant = from; instant < to; instant++) {
        added.set(instant * colors + bundle, (added.get(instant * colors + bundle) ?? 0) + size);
        unplaced[instant] -= size;
      }
    }
    const cellAt = (cell: number, shift: number): number =>
      cell - (cell % colors) + ((cell + shift) % colors);
    const rise = new Float64Array(colors);
    for (const [cell, size] of added) {
      // Against the capacity, so that no term overflows.
      const offset = (epsilon * unplaced[Math.floor(cell / colors)]) / colors - growth * capacity;
      const factor = Math.expm1(growth * size);
      for (let shift = 0; shift < colors; shift++)
        rise[shift] += factor * Math.exp(offset + growth * loads[cellAt(cell, shift)]);
      onTries(colors);
    }
    const shift = bestBy(range(colors), (other) => -rise[other]);
    for (const [cell, size] of added) loads[cellAt(cell, shift)] += size;
    for (const { index, bundle } of members) assignment[index] = 1 + ((bundle + shift) % colors);
  }
  return assignment;
}

/** N2: each category is colored alone, and turned against the others. Where that fails or gains nothing, it is First-Color. */
export const rotate: Heuristic = {
  name: 'rotate',
  description: 'Rotate: each category colored alone, then shifted to even out the loads',
  problems: ['bounded', 'weighted'],
  params,
  kind: 'off-line',
  readsEnds: true,
  color(instance, seed, seconds, given = {}) {
    const { epsilon: chosen } = params.parse(given);
    const fallback = firstColor.color(instance, seed);
    const bundles = bundlesOf(instance);
    const mostBundles = largest(bundles.categories.flat().map(({ bundle }) => bundle + 1));
    const checkTime = startTimeLimit(seconds);
    let tries = 0;
    for (const epsilon of chosen === undefined ? EPSILONS : [chosen]) {
      const colors = Math.max(
        mostBundles,
        Math.ceil(((1 + epsilon) * largest(bundles.load)) / bundles.capacity - 1e-9),
      );
      if (colors >= largest(fallback.assignment) || colors * bundles.load.length > MOST_LOADS) break;
      const assignment = compactColors(
        rotated(bundles, colors, epsilon, (more) => checkTime((tries += more))),
      );
      if (checkColoring(instance, assignment).valid) return { assignment };
    }
    return fallback;
  },
};

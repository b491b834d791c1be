// Local search, which gives colorings. Each round takes some servers from the best coloring and rebuilds it on the
// rest, with overloads allowed at a penalty; a tabu search then drives the penalty to zero.
import { largest, sum } from '../../model/arrays.js';
import type { Random } from '../../model/random.js';
import type { Stretch } from '../stretch.js';
import type { Task } from '../task.js';
import { cliqueDemandsOf, roundedUp } from './demands.js';
import { rebuild, type SearchContext } from './rebuild.js';
import { Weights } from './weights.js';

/** A stretch that would take more is left to the other parts. */
const MOST_BYTES = 2e8;
/** The part of the gap that the first rebuild tries to close. It is halved whenever that proves too much. */
const FIRST_PART_OF_GAP = 0.5;

/** Roughly what the loads and weights of a stretch take. */
function bytesNeeded({ core, rows, cliqueTimes, upper }: Stretch): number {
  const cliques = cliqueTimes.length;
  const resources = core.capacity.length;
  const segments = Math.min(2 * core.size + upper, cliques * upper);
  const meanSpan = (sum(rows.to) - sum(rows.from)) / rows.to.length;
  const itemsPerSegment = (core.size * Math.max(1, meanSpan)) / (cliques * upper);
  const perSegment = 200 + 8 * (resources + itemsPerSegment);
  return cliques * (4 * upper + 16 * resources) + segments * perSegment + 100 * core.size;
}

/** Lowers the number of servers for as long as it is left to run. `target` is the number at which the solve ends. */
export function* improveColoring(stretch: Stretch, random: Random, target: () => number = () => 1): Task {
  if (bytesNeeded(stretch) > MOST_BYTES) return;
  const demands = cliqueDemandsOf(stretch);
  const fewest = Math.max(1, Math.ceil(largest(stretch.cliqueLoads())));
  let context: SearchContext = { stretch, demands, weights: new Weights(demands), random };
  let partOfGap = FIRST_PART_OF_GAP;
  while (stretch.upper > fewest) {
    const gap = stretch.upper - Math.max(fewest, target());
    const servers = stretch.upper - Math.max(1, Math.floor(partOfGap * gap));
    const colors = yield* rebuild(context, servers);
    if (colors && !stretch.offer(colors)) {
      // That coloring leaned on rounding down, so round up from here on.
      if (context.demands !== demands) return;
      context = { ...context, demands: roundedUp(demands, stretch.core) };
    }
    if (stretch.upper > servers) partOfGap /= 2;
    yield 200 * demands.size;
  }
}

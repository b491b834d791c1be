// Local search, which gives colorings. Each round takes some servers from the best coloring and rebuilds it on the
// rest, with overloads allowed at a penalty; a tabu search then drives the penalty to zero.
import { largest, range, sum } from '../../model/arrays.js';
import type { Random } from '../../model/random.js';
import type { Stretch } from '../stretch.js';
import type { Task } from '../task.js';
import { Penalty, Weights } from './penalty.js';
import { cliqueDemandsOf, roundedUp, ServerLoads, type Demands } from './server-loads.js';
import { TabuSearch } from './tabu-search.js';

/** A stretch that would take more is left to the other parts. */
const MOST_BYTES = 2e8;
/** The part of the gap that the first rebuild tries to close. It is halved whenever that proves too much. */
const FIRST_PART_OF_GAP = 0.5;
const BATCH_SIZE = 50;
/** The work between two yields: while the items are put in order, and while they are placed. */
const ORDERING_SLICE = 5e5;
const PLACING_SLICE = 5e4;
/** Most repairs end within this many steps, and one more for each item that lost its server. */
const PATIENCE = 150;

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
  const roundedDown = cliqueDemandsOf(stretch);
  const weights = new Weights(roundedDown);
  const fewest = Math.max(1, Math.ceil(largest(stretch.cliqueLoads())));
  let demands = roundedDown;
  let partOfGap = FIRST_PART_OF_GAP;
  while (stretch.upper > fewest) {
    const gap = stretch.upper - Math.max(fewest, target());
    const servers = stretch.upper - Math.max(1, Math.floor(partOfGap * gap));
    const colors = yield* rebuild(stretch, demands, weights, servers, random);
    if (colors && !stretch.offer(colors)) {
      // That coloring leaned on rounding down, so round up from here on.
      if (demands !== roundedDown) return;
      demands = roundedUp(demands, stretch.core);
    }
    if (stretch.upper > servers) partOfGap /= 2;
    yield 200 * demands.size;
  }
}

/** Unlike a power, a square root gives the same bits on every machine. */
const eighthRoot = (value: number): number => Math.sqrt(Math.sqrt(Math.sqrt(value)));

/** The items in batches, by the hardest instant that each meets and then by area: the peaks first, and then outward. */
function* batchesOf(stretch: Stretch, demands: Demands, weights: Weights): Task<number[][]> {
  const { size, cliques, from, to, area } = demands;
  // A clique's load, corrected a little by how hard the search has found it.
  const hardness = stretch.cliqueLoads((clique, resource) => eighthRoot(weights.at(clique, resource)));
  const peak = new Float64Array(size);
  let work = 100 * stretch.rows.count;
  for (let item = 0; item < size; item++) {
    for (let clique = from[item]; clique < to[item]; clique++)
      if (hardness[clique] > peak[item]) peak[item] = hardness[clique];
    work += 400 + 2 * (to[item] - from[item]);
    if (work < ORDERING_SLICE) continue;
    yield work;
    work = 0;
  }
  yield work;
  const order = range(size).sort((a, b) => peak[b] - peak[a] || area[b] - area[a]);
  if (cliques === 1) return [order];
  const batches = range(Math.ceil(size / BATCH_SIZE));
  return batches.map((batch) => order.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE));
}

/** The best coloring, with its servers numbered from the most used to the least. */
function colorsByUse(stretch: Stretch, demands: Demands): Int32Array {
  const use = new Float64Array(stretch.upper);
  for (let item = 0; item < demands.size; item++) use[stretch.colors[item]] += demands.area[item];
  const mostUsedFirst = range(stretch.upper).sort((a, b) => use[b] - use[a]);
  const rank = new Int32Array(stretch.upper);
  for (const [index, color] of mostUsedFirst.entries()) rank[color] = index;
  return stretch.colors.map((color) => rank[color]);
}

function cheapestServer(penalty: Penalty, item: number, servers: number): number {
  let cheapest = 0;
  let least = Infinity;
  for (let server = 0; server < servers && least > 0; server++) {
    const cost = penalty.cost(item, server, least);
    if (cost >= least) continue;
    least = cost;
    cheapest = server;
  }
  return cheapest;
}

/**
 * One round: builds the best coloring anew on fewer servers, and repairs the overloads after each batch. The peaks are
 * packed while nothing else is in their way. If a batch resists, a server is added, up to one fewer than the best
 * coloring has. Gives up only if a coloring from elsewhere is as good.
 */
function* rebuild(stretch: Stretch, demands: Demands, weights: Weights, servers: number, random: Random) {
  const batches = yield* batchesOf(stretch, demands, weights);
  if (servers >= stretch.upper) return undefined;
  const former = colorsByUse(stretch, demands);
  const loads = new ServerLoads(demands, stretch.upper - 1);
  const penalty = new Penalty(loads, weights);
  const search = new TabuSearch(penalty, servers, stretch.searchFailures, random);
  for (const batch of batches) {
    const displaced: number[] = [];
    for (const item of batch) {
      const stays = former[item] < search.servers && penalty.cost(item, former[item], Number.MIN_VALUE) === 0;
      if (stays) loads.move(item, former[item]);
      else displaced.push(item);
      if (loads.work > PLACING_SLICE) yield loads.takeWork();
    }
    for (const item of displaced) {
      loads.move(item, cheapestServer(penalty, item, search.servers));
      if (loads.work > PLACING_SLICE) yield loads.takeWork();
    }
    for (let step = 1; loads.overloaded.length > 0; step++) {
      if (search.servers >= stretch.upper) return undefined;
      const isOutOfPatience = step >= PATIENCE + displaced.length && step % PATIENCE === 0;
      if (isOutOfPatience && search.servers < stretch.upper - 1) search.servers++;
      search.step(step > PATIENCE);
      if (loads.work > PLACING_SLICE) yield loads.takeWork();
    }
  }
  yield loads.takeWork();
  return loads.colors;
}

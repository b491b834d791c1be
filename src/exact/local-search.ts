import { bestBy, range } from '../model/arrays.js';
import { bulk, slotOf } from '../model/core.js';
import type { Random } from '../model/random.js';
import { Overloads } from './overloads.js';
import type { Stretch } from './stretch.js';
import { during, type Task } from './task.js';

const MOST_SPOTS = 2e7;
const TENURE = Number(process.env.TEN ?? 3);
const GROW = Number(process.env.GROW ?? 1);
const DECAY = Number(process.env.DECAY ?? 0.9);
const PERIOD = Number(process.env.PERIOD ?? 1000);
const MUL = Number(process.env.MUL ?? 1);

/** Repairs overloads by moves and swaps. It looks only at overloaded rows, so easy parts of a stretch cost nothing. */
class Repair {
  private steps = 0;
  private stalls = 0;
  private readonly leftServer: Int32Array;
  private readonly barredUntil: Float64Array;
  private readonly raised = new Set<number>();

  constructor(
    private readonly stretch: Stretch,
    private readonly state: Overloads,
    private readonly random: Random,
  ) {
    this.leftServer = new Int32Array(stretch.core.size);
    this.barredUntil = new Float64Array(stretch.core.size);
  }

  /** Makes the best move or swap out of one overloaded row, or raises that row's weight if none helps. */
  step(): void {
    const { stretch, state, random } = this;
    const { colors, servers } = state;
    const spot = random.pick(state.spots);
    const row = spot % stretch.rows.count;
    const server = (spot - row) / stretch.rows.count;
    const slot = slotOf(stretch.core, stretch.rows.resource[row]);
    this.steps++;
    let best = 1e-9;
    let bestItem = -1;
    let bestServer = -1;
    let bestPartner = -1;
    for (const item of stretch.members(row)) {
      if (colors[item] !== server) continue;
      const relief = state.relief(item);
      const amount = state.amountIn(item, slot, row);
      // A random starting point breaks ties.
      const turn = random.int(0, 1 << 20);
      for (let index = 0; index < servers && relief > best; index++) {
        const target = (index + turn) % servers;
        if (target === server || this.barred(item, target)) continue;
        const gain = relief - state.cost(item, target, -1, relief - best);
        if (gain > best + 1e-9) [best, bestItem, bestServer, bestPartner] = [gain, item, target, -1];
      }
      const neighbors = stretch.neighbors(item);
      state.work += 2 * neighbors.length;
      for (let index = 0; index < neighbors.length; index++) {
        const partner = neighbors[(index + turn) % neighbors.length];
        const target = colors[partner];
        if (target === server || state.amountIn(partner, slot, row) >= amount) continue;
        if (this.barred(item, target) || this.barred(partner, server)) continue;
        let gain = relief + state.relief(partner);
        if (gain > best) gain -= state.cost(item, target, partner, gain - best);
        if (gain > best) gain -= state.cost(partner, server, item, gain - best);
        if (gain > best + 1e-9) [best, bestItem, bestServer, bestPartner] = [gain, item, target, partner];
      }
    }
    if (bestItem < 0) return this.raiseWeight(spot, row);
    this.move(bestItem, bestServer);
    if (bestPartner >= 0) this.move(bestPartner, server);
  }

  private barred(item: number, server: number): boolean {
    return this.leftServer[item] === server && this.barredUntil[item] > this.steps;
  }

  private move(item: number, server: number): void {
    this.leftServer[item] = this.state.colors[item];
    this.barredUntil[item] = this.steps + TENURE + this.random.int(0, TENURE);
    this.state.move(item, server);
  }

  private raiseWeight(spot: number, row: number): void {
    const { weight } = this.state;
    weight[spot] = weight[spot] * MUL + GROW;
    this.raised.add(spot);
    this.stretch.heat[this.stretch.cliqueOf(row)]++;
    if (++this.stalls % PERIOD !== 0) return;
    // Old trouble fades, or the weights would soon all be large and say nothing.
    for (const other of this.raised) {
      weight[other] = 1 + (weight[other] - 1) * DECAY;
      if (weight[other] < 1.01) this.raised.delete(other);
    }
  }
}

/** Empties the least used server of the best coloring into the others, and repairs the overloads. */
function* dropOneServer(stretch: Stretch, amount: Float64Array, random: Random): Task<Int32Array> {
  const { core, colors, upper } = stretch;
  const use = new Float64Array(upper);
  colors.forEach((color, item) => (use[color] += bulk(core, item)));
  const dropped = bestBy(range(upper), (color) => -use[color]);
  const state = new Overloads(stretch, amount, upper - 1);
  const takeWork = (): number => {
    const { work } = state;
    state.work = 0;
    return 300 + 3 * work;
  };
  for (let item = 0; item < core.size; item++) {
    if (colors[item] !== dropped) state.move(item, colors[item] === upper - 1 ? dropped : colors[item]);
    if (state.work > 1e5) yield takeWork();
  }
  for (const item of range(core.size).filter((item) => colors[item] === dropped)) {
    state.move(
      item,
      bestBy(range(state.servers), (server) => -state.cost(item, server, -1, Infinity)),
    );
    yield takeWork();
  }
  const repair = new Repair(stretch, state, random);
  while (state.spots.length > 0) {
    do repair.step();
    while (state.spots.length > 0 && state.work < 2e4);
    yield takeWork();
  }
  return state.colors;
}

/** Lowers the number of servers one at a time, for as long as it is left to run. */
export function* localSearch(stretch: Stretch, random: Random): Task {
  let { amount } = stretch.core;
  while (stretch.upper > 1 && stretch.upper * stretch.rows.count <= MOST_SPOTS) {
    const { upper, core } = stretch;
    const colors = yield* during(() => stretch.upper === upper, dropOneServer(stretch, amount, random));
    if (!colors || stretch.offer(colors)) continue;
    // That coloring leaned on rounding down, so round up from here on.
    if (amount !== core.amount) return;
    amount = amount.map((units, cell) => Math.min(units + 1, core.capacity[core.resource[cell]]));
  }
}
